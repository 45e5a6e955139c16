# frozen_string_literal: true

module Namespaced
  module Gem
    # A bundle that is only being loaded, with its Gemfile as it was locked and no namesake installed. Bundler needs
    # no help with that, so `bundle exec` does not load the code that resolves and installs.
    class SettledBundle
      def initialize(project)
        @project = project
        @lock = project.lock
        @sources = project.sources
        @origins = Hash.new { |all, source| all[source] = Origin.at(source.remotes.first.to_s) }.compare_by_identity
      end

      def settled?
        return false if BundlerSeams.installing? || @project.lockfile.lists_plugin? || editable_gemspecs?

        as_locked? && only_own_copies?
      rescue Error
        false # It is reported in its context once the project is engaged.
      end

      private

      def editable_gemspecs?
        @sources.path_sources.any? || @sources.git_sources.any? { |source| source.send(:local?) }
      end

      def as_locked?
        dependencies = @project.dependencies
        return false unless @project.definition.nothing_changed? && (@lock.top_level - dependencies.map(&:name)).empty?

        remote = dependencies.select { |dependency| @lock.remote?(dependency.name) }
        remote.all? { |it| @origins[@lock.source_of(it.name)] == @origins[it.source || @project.global] }
      end

      def only_own_copies?
        ::Gem::Specification.stubs.all? { |stub| !@lock.remote?(stub.name) || other_version?(stub) || own?(stub) }
      end

      def other_version?(stub) = @lock.specs_named(stub.name).none? { |spec| spec.version == stub.version }

      def own?(stub)
        text = Files.read(stub.loaded_from.to_s).to_s
        return false if text.include?("%q<#{NAME}>") # It was installed by 0.1.0, or without the plugin.

        origin = @origins[@lock.source_of(stub.name)]
        record = Native::Record.parse(text) if text.include?(NAME)
        Native::Record.vouches?(record, origin, written.include?(origin) ? [origin] : [])
      end

      def written = @written ||= @project.declarations.blocks.map { |source| @origins[source] }
    end
  end
end
