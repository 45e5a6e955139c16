# frozen_string_literal: true

module Namespaced::Gem
  module Commands
    # The gems of a project's lockfile, with no network and nothing installed. See InstalledGraph.
    class BundleGraph
      Node = Struct.new(:spec, :origin, :checksum) do
        def name = spec.name
        def version = spec.version
        def platform = spec.platform
        def full_name = spec.full_name
      end

      def initialize
        EmbeddedBundler.run do
          @parts = EmbeddedBundler.locked_parts
          @declarations = @parts.declarations
          specs = Bundler::LockfileParser.new(@parts.lockfile.text).specs
          @nodes = specs.map { |spec| node(spec) }
        end
      end

      # Those from a namespace, or from any other server than the default source.
      def namespaced = @nodes.select { |node| node.origin.url }

      def matching(dependency)
        @nodes.select { |node| node.name == dependency.name && dependency.accepts?(node.origin) }.uniq(&:origin)
      end

      def dependents(gem)
        needs = @nodes.filter_map do |node|
          dependency = node.spec.dependencies.find { |it| it.name == gem.name }
          [node, dependency.requirement] if dependency
        end
        needs.uniq { |node, _| node.name }
      end

      def declared_in(gem)
        line = @declarations.line(gem.name) or return
        file = own_gemspec_for(line)&.loaded_from || line.gemfile || @declarations.files.paths.first
        File.basename(file.to_s)
      end

      def hint(_command) = nil
      def none_listed(_command) = "This project's lockfile has no gems from a namespace or a private source."

      private

      def node(spec)
        origin = @parts.source_list.origin_of(spec.source)
        locked = @parts.locked.spec_for(spec)
        checksum = locked && @parts.locked.checksum(locked)
        checksum ||= @parts.installed.of(spec).find { |it| it.recorded? && it.from?(origin) }&.checksum
        Node.new(spec, origin, checksum)
      end

      # The gemspec that a `gemspec` line has made +line+ of, or nil.
      def own_gemspec_for(line)
        gemspecs = Bundle::OwnGemspec.all(@declarations.sources).map(&:spec)
        gemspecs.find { |spec| spec.name == line.name || (development?(line) && lists?(spec, line.name)) }
      end

      def development?(dependency)
        dependency.type == :development || (dependency.respond_to?(:gemspec_dev_dep?) && dependency.gemspec_dev_dep?)
      end

      def lists?(spec, name) = LocalGem.new(spec).dependencies.any? { |dependency| dependency.name == name }
    end
  end
end
