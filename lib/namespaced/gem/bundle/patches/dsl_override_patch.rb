# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Gives `override` plain names, and notes the rest in the Gemfile's Overrides.
    module DslOverridePatch
      extend Patch

      patches "Bundler::Dsl"
      overrides override: 1, since: "4.1"

      # Bundler notes the caller's line for its messages, so +super+ is called from there.
      def override(target, *rest, **how)
        target, how = namespaced_overrides.add(target, how) { |name| namespaced_declarations.uris.plain_name(name) }
        line = caller_locations.find { |frame| !frame.path.start_with?(ROOT) }
        binding.eval("super(target, *rest, **how)", line.path, line.lineno)
      end

      def namespaced_overrides = @namespaced_overrides ||= Overrides.new

      apply if Bundler::Dsl.method_defined?(:override)
    end
  end
end
