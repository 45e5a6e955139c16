# frozen_string_literal: true

module Namespaced
  module Gem
    module Bundle
      # Where the lockfile has each gem, noted before Bundler starts to move them to other sources.
      class Lock
        attr_reader :specs

        def initialize(locked_gems)
          @specs = locked_gems ? locked_gems.specs.dup : []
          @sources = @specs.to_h { |spec| [spec.name, spec.source] }
          @gem_sources = locked_gems ? locked_gems.sources.grep(::Bundler::Source::Rubygems) : []
          @top_level = locked_gems ? locked_gems.dependencies.keys : []
        end

        attr_reader :gem_sources, :top_level

        def source_of(name) = @sources[name]
        def specs_named(name) = (@by_name ||= specs.group_by(&:name)).fetch(name, [])

        # The sources that a resolution added, as opposed to ones that the Gemfile used to have.
        def discovered(source_list)
          (gem_sources.reject { |source| source_list.rubygems_sources.include?(source) }).select do |source|
            names = @sources.select { |_, other| other.equal?(source) }.keys
            names.any? && !names.intersect?(top_level) && !former_default?(source, source_list)
          end
        end

        def former_default?(source, source_list)
          !gem_sources.include?(source_list.global_rubygems_source) && !source_list.rubygems_sources.include?(source) &&
            source.remotes.none? { |remote| remote.path.include?("/@") }
        end

        # Who brought +name+ in, for messages.
        def asker_of(name)
          spec = specs.find { |candidate| candidate.dependencies.any? { |dependency| dependency.name == name } }
          spec ? "#{spec.name} #{spec.version} (in the lockfile)" : "The lockfile"
        end
      end
    end
  end
end
