# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # `gem exec`, whose arguments after the first belong to the program that it runs. See Activation.
    module ExecCommandPatch
      extend Patch

      patches "Gem::Commands::ExecCommand", files: %w[rubygems/commands/exec_command]
      overrides execute: 0, activate!: 0, load!: 0, since: "3.4.8"

      def execute(...)
        name = options[:gem_name]
        return super unless GemName.uri_like?(name)

        options[:gem_name] = @namespaced_invocation.bind(name).name
        options[:executable] = options[:gem_name] if options[:executable] == name
        super
      end

      private

      def activate!(...)
        namespaced_activation&.run
        super
      end

      def load!(...)
        namespaced_activation&.check
        super
      end

      # nil while every installed gem is plain.
      def namespaced_activation
        origin = @namespaced_invocation.origins[options[:gem_name]]
        Activation.new(options[:gem_name], options[:version], origin) if origin || InstalledGem.recorded.any?
      end
    end
  end
end
