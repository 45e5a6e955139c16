# frozen_string_literal: true

module Namespaced::Gem
  module Commands
    # A project with plain names and sources in place of its URI names. Nothing is written here.
    class Export
      USE_INIT = "Use `gem namespaced init`, which keeps URI names."

      def initialize(setup)
        @setup = setup
        @drafts = setup.drafts
        @resolved = @drafts.resolve
        @declarations = @resolved.declarations
      end

      # Each ProjectFile with its new text. Raises if anything cannot be converted.
      def files
        refuse(unreadable + unseen + overridden)
        @setup.locked_files(@resolved) # The versions that the exported project is to keep.
        convert
        refuse(leftovers)
        exported = @drafts.resolve
        refuse(differences(exported))
        @setup.locked_files(exported)
      end

      private

      def refuse(problems) = @drafts.refuse(problems, "exported")
      def written_uris = @declarations.uris.select(&:location)
      def requests = @resolved.view.resolution.settled

      # The URI names in gemspecs and in index entries, which no line of the Gemfile can replace.
      def unreadable
        requests.select { |request| request.dependency.named? }.filter_map do |request|
          gem, origin = *request.requester
          names = "#{request.requester} names #{request.dependency.label}"
          if origin.local?
            "#{names} in #{gem.spec.loaded_from}. #{USE_INIT}" if SpecDependencies.with_uri_names(gem.spec).any?
          elsif gem.is_a?(IndexEntry) && gem.uri_names?
            "#{names} in its index entry. Its author must build it with this plugin."
          end
        end.uniq
      end

      # What a name brings with it is known only where its line has run.
      def unseen
        run = written_uris.group_by { |uri| File.expand_path(uri.location.path) }
        Bundle::EvaluatedFiles.of(@drafts.gemfiles).flat_map do |file|
          lines = run.fetch(file.path, []).map { |uri| [uri.written, uri.location.lineno] }
          file.code.skipped_calls(lines).map do |name, line|
            "#{file.path}:#{line} does not run here, so what #{name} needs is unknown. #{USE_INIT}"
          end
        end
      end

      def overridden = @declarations.overrides.uri_names.map { |name| "An override names #{name}. #{USE_INIT}" }

      def convert
        @drafts.gemfile.edit { |code| code.append(pins.join) } if pins.any?
        @drafts.gemfiles.each { |file| file.edit { |code| with_plain_names(code) } }
        @setup.edit_section { |section| section.with_kind(:export).with_private(section.private | purl_sources) }
      end

      def with_plain_names(code)
        local = @declarations.dependencies.select { |line| line.source.is_a?(Bundler::Source::Path) }
        code.without_uri_names(Settings.current, local.map(&:name), @resolved.source_list.cooldowns.to_h)
      end

      def purl_sources
        purls = written_uris.map(&:dependency).reject { |dependency| dependency.short? || dependency.origin.namespace? }
        purls.map(&:origin).uniq
      end

      # A path or git gem loses its namespace with its URI name, so what it takes from there needs a line of its own.
      def pins
        unpinned = requests.select { |request| from_local_gems_home?(request) && !@declarations.line(request.name) }
        unpinned.group_by(&:package).map { |(origin, name), same| pin(origin.label(name), same) }
      end

      def from_local_gems_home?(request)
        gem, origin = *request.requester
        origin.local? && request.origin == request.home && request.home.url && @declarations.named(gem.name)
      end

      def pin(label, requests)
        groups = requests.flat_map { |request| @declarations.line(request.requester.gem.name).groups }.uniq
        options = groups.include?(:default) ? "" : ", groups: #{groups.inspect}"
        "gem #{label.dump}, require: false#{options}\n"
      end

      def leftovers = @drafts.read.namespaced_declarations.uris.map { |uri| leftover(uri, uri.location) }

      def leftover(uri, location)
        gemspec = gemspec_with(uri.name) if @drafts.gemfiles.none? { |file| file.path == location.path }
        return "#{gemspec.loaded_from} names #{uri.written}. #{USE_INIT}" if gemspec

        line = "gem #{uri.name.dump}, source: #{@declarations.named(uri.name).source.dump}"
        "#{location.path}:#{location.lineno} computes the name #{uri.written}. Write: #{line}"
      end

      def gemspec_with(name)
        @declarations.gemspecs.values.find { |spec| SpecDependencies.names(spec).include?(name) }
      end

      def differences(exported)
        (summary(@resolved) - summary(exported)).map do |name, version, origin|
          "With plain names, Bundler would not take #{origin.label(name)} #{version}. " \
            "Write: gem #{name.dump}, #{version.to_s.dump}#{", source: #{origin.url.dump}" if origin.url}"
        end
      end

      def summary(parts)
        parts.definitions.specs.map { |spec| [spec.name, spec.version, parts.source_list.origin_of(spec.source)] }.uniq
      end
    end
  end
end
