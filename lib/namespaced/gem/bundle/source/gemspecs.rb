# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Gives the gemspecs that Bundler reads the plain dependency names that the lockfile is to have.
    module Gemspecs
      @readings = 0

      class << self
        # How often Bundler has read a path or git source. What is worked out from their gemspecs holds until it does
        # so again.
        attr_accessor :readings

        # Bundler wraps a git gem's gemspec, and loads it only when it has to.
        def unwrap(spec) = spec.respond_to?(:stub) ? spec.stub.to_spec : spec

        # Those of a path or git source that have to do with namespaces, by name.
        def flatten_local(source, index)
          named = index.select { |spec| namespaced?(spec) }.to_h { |spec| [spec.name, unwrap(spec)] }
          return named if named.empty?

          [*named.values, *(source.gemspec if source.respond_to?(:gemspec))].each { SpecDependencies.flatten(_1) }
          named
        rescue Error => e
          BundleError.translating { raise e }
        end

        # The gemspec of the package that Bundler has downloaded for +listed+.
        def of_package(listed, spec)
          project = listed.source.namespaced_watch&.project if listed.source.respond_to?(:namespaced_watch)
          spec.post_install_message = nil if spec.name == NAME # It says how to get the plugin loaded.
          return spec unless project

          BundleError.translating do
            refuse_other(listed, spec) if project.origins.ours?(listed.source)
            SpecDependencies.flatten(spec)
            add_unnoted(listed, spec) if project.guesses.key?(spec.name)
            spec
          end
        end

        # Bundler has fetched the gemspec of +spec+ from a source without an API.
        def fetched(watch, spec)
          return unless watch.project || SpecDependencies.namespaced?(spec)

          watch.engage.set.listing(spec.source).fetched(spec)
          watch.project.map.show(spec)
        end

        private

        # Bundler refuses a package that needs more than the lockfile shows. The audit has checked these.
        def add_unnoted(listed, spec)
          named = SpecDependencies.of(spec).select { |dependency| dependency.runtime? && dependency.named? }
          listed.dependencies |= named.map(&:to_plain)
        end

        def refuse_other(listed, spec)
          SpecDependencies.of(spec) # Raises for a dependency with a name that no gem can have.
          return if [spec.name, spec.version] == [listed.name, listed.version]

          raise Error, "#{Origin.at(listed.source.remotes.first.to_s)}/gems/#{listed.full_name}.gem holds " \
                       "#{Native.shown(spec.full_name)}. Tell the server's operator."
        end

        # Bundler writes out the gemspecs of a checkout, but not those of a local override.
        def namespaced?(spec)
          if spec.respond_to?(:stub) && spec.stub.stubbed?
            text = File.binread(spec.loaded_from)
            return SpecText.namespaced?(text) unless text.include?(PushHost::KEY)
          end
          SpecDependencies.namespaced?(unwrap(spec)) || PushHost.possible?(unwrap(spec))
        end
      end
    end
  end
end
