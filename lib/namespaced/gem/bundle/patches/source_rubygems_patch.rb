# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # In a project with namespaced gems, a source offers what the map puts there. See SourceIndex.
    module SourceRubygemsPatch
      extend Patch

      patches "Bundler::Source::Rubygems"
      overrides specs: 0, spec_names: 0, fetchers: 0, install: 1, cache: 1
      overrides download: 1, since: "4.0.22"

      attr_accessor :namespaced_project

      def specs(...)
        stock = super
        namespaced_parts ? namespaced_parts.index(self, stock) : stock
      end

      def spec_names(...)
        stock = super
        namespaced_parts ? BundleError.translating { namespaced_parts.sources.of(self).names } : stock
      end

      def fetchers(...)
        require_relative "fetching" if namespaced_project
        return super unless namespaced_parts

        BundleError.translating { namespaced_parts.sources.of(self).remote.contact { super(...) } }
      end

      ruby2_keywords def download(spec, *arguments)
        return super unless namespaced_parts

        namespaced_perform(spec, arguments.first) { |options| super(spec, options, *arguments.drop(1)) }
      end

      ruby2_keywords def install(spec, *arguments)
        return super unless namespaced_parts

        namespaced_perform(spec, arguments.first) { |options| super(spec, options, *arguments.drop(1)) }
      end

      ruby2_keywords def cache(spec, *arguments)
        return super unless namespaced_parts

        BundleError.translating { namespaced_parts.installer.cache(spec, arguments.first) { super } }
      end

      private

      def namespaced_parts = namespaced_project&.parts

      def namespaced_perform(spec, options, &)
        BundleError.translating { namespaced_parts.installer.perform(spec, options.to_h, &) }
      end

      apply
    end
  end
end
