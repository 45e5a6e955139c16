# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Accepts URI names in a gem dependencies file, and notes what it declares. See DependenciesFile.
    module GemDependencyApiPatch
      extend Patch

      patches "Gem::RequestSet::GemDependencyAPI"
      overrides load: 0, gem: 1, find_gemspec: 2

      def load(...) = @set.namespaced_file.loading { super(...) }

      # With the plugin, nothing in the section is needed but its servers.
      def namespaced_section = nil

      def namespaced_server(url, options = {})
        Settings.stated = Settings.stated.merge(options[:for] => [:server, url])
      end

      def namespaced_source(url, options = {})
        Settings.stated = Settings.stated.merge(options[:for] => [:source, url])
      end

      ruby2_keywords def gem(name, *requirements)
        options = requirements.last.is_a?(Hash) ? requirements.last : {}
        local = @current_repository || (DependenciesFile::LOCAL_OPTIONS + @git_sources.keys).intersect?(options.keys)
        super(@set.namespaced_file.declare(name, block: options[:source], local:), *requirements)
      end

      def find_gemspec(...) = @set.namespaced_file.declare_gemspec(super)

      apply
    end
  end
end
