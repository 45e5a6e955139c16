# frozen_string_literal: true

module Namespaced
  module Gem
    # The part of an exported Gemfile that lists the namespaced gems which other gems name.
    class ExportSection
      ENDING = "# namespaced-gem export: end"

      # The gems in the section of that +text+.
      def self.names(text) = words(text, "gem").map(&:first)

      # The private sources that its comments note, each with the namespace that stood for it or nil.
      def self.private_sources(text)
        words(text.to_s.gsub(/^# (?=namespaced_source )/, ""), "namespaced_source").to_h do |url, _, namespace|
          [Origin.at(url), namespace]
        end
      end

      def self.words(text, name) = Native::Gemfile.new("The section from export", text.to_s).words(name).map(&:last)

      # +text+ is the project's present section, whose lines the user did not write.
      def initialize(project, text)
        listed = ExportSection.names(text)
        @project = project
        @noted = ExportSection.private_sources(text)
        @declared = project.dependencies.reject { |dependency| listed.include?(dependency.name) }
        by_requester = project.map.resolution.settled.group_by { |request| request.requester.gem.name }
        @wanted_by = Hash.new { |all, name| all[name] = [] }
        @declared.each { |dependency| reach(dependency.name, dependency, by_requester) }
        @requests = by_requester.slice(*@wanted_by.keys).values.flatten
      end

      # Whether the user's own lines lead to the gem.
      def reached?(name) = @wanted_by.key?(name)

      # The gems that keep their namespaced dependencies in metadata.
      def built_gems = named.map { |request| request.requester.gem }.uniq.select { |gem| built?(gem) }

      # A sentence for each dependency that stock Bundler cannot read.
      def obstacles
        named.reject { |request| built?(request.requester.gem) }.map do |request|
          needs = "#{request.requester} names #{request.dependency.label}"
          remote = !request.requester.origin.local?
          next "#{needs} in its index entry. Its author must build it with this plugin." if remote

          "#{needs} in #{request.requester.gem.spec.loaded_from}. Write spec.add_dependency #{request.name.dump} " \
            "there, and in the Gemfile: gem #{request.name.dump}, source: #{request.origin.url.to_s.dump}"
        end.uniq
      end

      # Lines for what a path or git gem takes from the namespace in its URI name. Its plain name no
      # longer says that, so these become the user's own.
      def pins
        of_local_gems = @requests.select { |it| it.requester.origin.local? }
        requests = undeclared(of_local_gems.select { |it| it.home.url && it.origin == it.home })
        requests.uniq(&:name).map { |it| "#{line(it.name, [])}, source: #{it.origin.url.dump}\n" }.join
      end

      # Empty if no gem names another. +plugin+ is a PluginSupply.
      def lines(plugin)
        return "" if named.empty? && private_sources.empty?

        by_url = undeclared(named + siblings).select { |it| it.origin.url }.group_by { |it| it.origin.url }
        notes = private_sources.map do |origin, namespace|
          "# namespaced_source #{origin.url.dump}#{", for: #{namespace.dump}" if namespace}\n"
        end
        silenced = [*built_gems.map(&:name), NAME].uniq.sort.map { |name| "ignore_messages.#{name}".dump }
        ["#{Declarations::EXPORT_MARK}. Other gems need these; `gem namespaced export` updates the list.\n", *notes,
         *by_url.sort.map { |url, requests| block(url, requests) }, plugin.line,
         "Bundler.settings.temporary(#{silenced.map { |key| "#{key} => true" }.join(", ")})\n", "#{ENDING}\n"].join
      end

      private

      def reach(name, declared, by_requester)
        return if @wanted_by[name].any? { |other| other.equal?(declared) }

        @wanted_by[name] << declared
        by_requester.fetch(name, []).each { |request| reach(request.name, declared, by_requester) }
      end

      def named = @named ||= @requests.select { |request| request.dependency.named? }

      # Those without a namespace that the Gemfile's URI names are at, or were at before an earlier export.
      def private_sources
        @private_sources ||= begin
          origins = @project.declarations.uris.map { |uri| uri.dependency.origin }.uniq.reject(&:namespace?)
          stated = Settings.stated.to_h { |namespace, (_, url)| [Origin.at(url), namespace] }
          still_used = @noted.select { |origin, _| @project.origins.in_use?(origin) }
          still_used.merge(origins.to_h { |origin| [origin, stated[origin]] })
        end
      end

      # Stock Bundler keeps a private gem's dependencies at its server only if that has an API for them.
      def siblings
        servers = private_sources.keys | named.map(&:origin).reject(&:namespace?)
        @requests.select { |request| servers.include?(request.origin) && request.requester.origin == request.origin }
      end

      def built?(gem) = gem.is_a?(IndexEntry) && !gem.uri_names?

      def undeclared(requests) = requests.reject { |request| @declared.any? { |it| it.name == request.name } }

      def block(url, requests)
        lines = requests.group_by(&:name).sort.map do |name, same|
          "  #{line(name, same.flat_map { |request| request.dependency.requirements }.uniq.sort - [">= 0"])}\n"
        end
        "source #{url.dump} do\n#{lines.join}end\n"
      end

      # Bundler.require leaves it to its dependents, and it is installed only where they are.
      def line(name, requirements)
        groups = @wanted_by[name].flat_map(&:groups).uniq.sort
        platforms = @wanted_by[name].map(&:platforms)
        options = ["require: false"]
        options << "groups: #{groups.inspect}" unless groups.include?(:default)
        options << "platforms: #{platforms.flatten.uniq.sort.inspect}" if platforms.none?(&:empty?)
        "gem #{[name.dump, *requirements.map(&:dump), *options].join(", ")}"
      end
    end
  end
end
