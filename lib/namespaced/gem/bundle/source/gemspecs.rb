# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Gives the gemspecs of path and git gems the plain dependency names that the lockfile is to have.
    module Gemspecs
      @readings = 0

      class << self
        # How often Bundler has read a path or git source. What is worked out from their gemspecs holds until it does
        # so again.
        attr_accessor :readings

        # Bundler wraps a git gem's gemspec, and loads it only when it has to.
        def unwrap(spec) = spec.respond_to?(:stub) ? spec.stub.to_spec : spec

        # Gives those in the +index+ of +source+ that have to do with namespaces, by name.
        def flatten(source, index)
          named = index.select { |spec| namespaced?(spec) }.to_h { |spec| [spec.name, unwrap(spec)] }
          named.each_value { |spec| SpecDependencies.flatten(spec) }
          SpecDependencies.flatten(source.gemspec) if named.any? && source.respond_to?(:gemspec)
          named
        end

        private

        # Bundler writes out the gemspecs of a checkout, but not those of a local override.
        def namespaced?(spec)
          text = File.binread(spec.loaded_from) if spec.respond_to?(:stub) && spec.stub.stubbed?
          return SpecText.namespaced?(text) if text && !text.include?(PushHost::KEY)

          SpecDependencies.namespaced?(unwrap(spec)) || PushHost.possible?(unwrap(spec))
        end
      end
    end
  end
end
