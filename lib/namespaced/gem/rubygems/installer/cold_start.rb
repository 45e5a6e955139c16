# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Finishes an install that stock RubyGems resolved before this plugin was there to load.
    class ColdStart
      def initialize(installer, specs)
        @installer = installer
        @specs = specs.to_a
      end

      def complete
        unresolved = @specs & Installation.unresolved
        Installation.unresolved.replace(Installation.unresolved - unresolved)
        install_needs(unresolved) unless unresolved.empty? || @installer.namespaced_options[:ignore_dependencies]
      end

      private

      def install_needs(unresolved)
        tops = with_dependents(unresolved).reject { |spec| @specs.any? { |other| needs?(other, spec) } }
        (tops.empty? ? unresolved : tops).each { |spec| @installer.dup.install(InstalledGem.at(spec.loaded_from)) }
      rescue Gem::Exception => e
        removed = with_dependents(unresolved).each { |spec| remove(spec) }
        raise Error,
              "#{e.message}\n#{removed.map(&:full_name).join(", ")} cannot work without it, and was removed again."
      end

      def needs?(spec, other) = spec.runtime_dependencies.any? { |dependency| dependency.name == other.name }

      def with_dependents(specs)
        all = specs | @specs.select { |spec| specs.any? { |other| needs?(spec, other) } }
        all.size == specs.size ? specs : with_dependents(all)
      end

      def remove(spec)
        require "rubygems/uninstaller"
        options = { version: spec.version, install_dir: spec.base_dir, executables: true, ignore: true }
        Gem::DefaultUserInteraction.use_ui(Gem::SilentUI.new) do
          Gem::Uninstaller.new(spec.name, options).uninstall
        end
      end
    end
  end
end
