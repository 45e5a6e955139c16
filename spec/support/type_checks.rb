# frozen_string_literal: true

# With TYPE_CHECKS=1, `rbs/test/setup` checks each call of the plugin's Ruby against sig/, in the specs' own process
# and in every command that they run. A wrong signature raises.
#
# Examples are tagged :without_rbs where RBS cannot start: without a working folder, or with another version of a
# default gem that it needs.
module TypeChecks
  ROOT = File.expand_path("../..", __dir__)

  # RBS wraps a method with an alias, and calls that from a frame of its own. These cannot take that:
  UNWRAPPABLE = [
    "Patch", "PatchGuard", "Hooks::*", "Bundle::Hooks::*", "Bundle::LaterSourceList", # They call `super` in a module.
    "Bundle::UriLines", # It looks at its caller's line.
    "Native::*" # It has no Ruby to wrap, and its classes have other names in sig/.
  ].freeze

  class << self
    def on? = ENV["TYPE_CHECKS"] == "1"

    # What a process needs in its environment.
    def variables(signatures = "#{ROOT}/sig")
      { "RUBYOPT" => [*rbs_paths.map { |path| "-I#{path}" }, "-r#{ROOT}/spec/type_checks/setup"].join(" "),
        "RBS_TEST_TARGET" => "Namespaced::Gem::*", "RBS_TEST_SKIP" => skipped.join(","),
        "RBS_TEST_OPT" => "-I #{signatures}", "RBS_TEST_LOGLEVEL" => "error", "RBS_TEST_SAMPLE_SIZE" => "5" }
    end

    def start_in_this_process
      ENV.update(variables.except("RUBYOPT").merge("RBS_TEST_DOUBLE_SUITE" => "rspec"))
      require "rbs/test/setup"
    end

    private

    # A scratch gem home does not have it.
    def rbs_paths = Gem::Specification.find_by_name("rbs").full_require_paths

    # Every patch calls `super` in a module too.
    def skipped
      patches = Dir["#{ROOT}/lib/**/*_patch.rb"].map do |file|
        scopes = File.read(file).scan(/^ *module (\w+)$/).flatten
        "#{scopes.take(scopes.index { |name| name.end_with?("Patch") } + 1).join("::")}::*"
      end
      (UNWRAPPABLE + patches).map { |name| "::Namespaced::Gem::#{name}" }
    end
  end
end
