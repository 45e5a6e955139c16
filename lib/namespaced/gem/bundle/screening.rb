# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Looks for any sign of namespaces in a bundle. Every bundle goes through this, so it needs nothing else, and one
    # that is plain, current and only being loaded is left to Bundler alone.
    module Screening
      REMOTE = /^GEM\r?\n  remote: (\S+)/
      LOGIN = %r{//[^/]*@}

      class << self
        # The block makes the definition. +declared+ is whether the Gemfile has said anything about namespaces.
        def define(dsl, path, declared:, &builder)
          Files.scratch_root unless path # bundler/inline may install in a child that leaves by exit!.
          text = read(path)
          sources = dsl.namespaced_sources
          declared ||= unusual?(sources, text)
          plain = yield unless declared || (sources.path_sources + sources.git_sources).any?
          watch = ->(run) { Opening.new(BundleWatch.new(dsl, text, run, &builder)) }
          return leave_alone(plain, sources, &watch) if plain && idle?(plain)

          opening = watch.call(Command.current)
          declared ? opening.define(&builder) : opening.adopt(plain || yield)
        rescue NameError, ArgumentError, TypeError => e
          BundleError.explaining { raise e }
        end

        # Whether an installed gemspec of one of +specs+ has a record, or calls for one.
        def marked?(specs)
          versions = specs.to_a.to_h { |spec| [spec.name, spec.version] }
          Gem::Specification.stubs.any? do |stub|
            versions[stub.name] == stub.version && SpecText.namespaced?(File.binread(stub.loaded_from))
          rescue SystemCallError, TypeError
            false # A gem that has no file has no record.
          end
        end

        private

        # Until the process comes to install after all. The block gives the Opening for that run.
        def leave_alone(definition, sources)
          sources.namespaced_listener = lambda { |fetching|
            yield(Command.current.with_sources(fetching:)).adopt(definition)
          }
          definition
        end

        def read(path)
          path && File.file?(path) ? File.binread(path) : ""
        rescue SystemCallError
          "" # Bundler reports it.
        end

        # Whether there is a built gem's mark, the setting of an EarlierExport, or a source in the lockfile alone.
        def unusual?(sources, text)
          return true if text.include?("\n      #{NAME}") || Bundler.settings["ignore_messages.#{NAME}"]

          written = sources.rubygems_sources.flat_map(&:remotes).map { |remote| remote.to_s.sub(LOGIN, "//") }
          text.scan(REMOTE).any? { |(remote)| !written.include?(remote.sub(LOGIN, "//")) } && Native.available?
        end

        # A release that has renamed one of these methods gets a watch, which can do without them.
        def idle?(definition)
          return false if Command.current.installing? || definition.unlocking?

          definition.nothing_changed? && !marked?(definition.locked_gems&.specs)
        rescue NoMethodError
          false
        end
      end
    end
  end
end
