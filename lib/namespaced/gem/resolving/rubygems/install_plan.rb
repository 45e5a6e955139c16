# frozen_string_literal: true

module Namespaced
  module Gem
    # One install: what the user asked for, the gems that meet it, and their origin records.
    class InstallPlan
      attr_reader :shelf, :resolution

      def initialize(invocation, options)
        @invocation = invocation
        @options = options
        @shelf = invocation.shelf(options)
        @resolution = Resolution.new(shelf, gemfile: options.key?(:gemdeps)) { |pick| types(pick) }
        @solver = Solver.new(resolution, options)
        @roots = []
        invocation.declare_in(resolution)
      end

      # A gem that the user asks for. Unless +fresh+, an installed copy will do.
      def add(need, asker: Invocation::ASKER, fresh: true)
        need = need.with(source: need.source || @invocation.origins[need.name])
        resolution.declare(need, asker)
        shelf.want_fresh(need.name) if fresh
        @roots << [need, asker]
      end

      def add_file(path)
        gem = LocalGem.new(::Gem::Package.new(path).spec, path: File.expand_path(path))
        shelf.fix(nil, gem)
        add(Dependency.parse(gem.name, "= #{gem.version}"))
      end

      # An installed gem whose dependencies are wanted.
      def keep(gem)
        shelf.fix(nil, gem)
        add(Dependency.parse(gem.name, "= #{gem.version}"), fresh: false)
      end

      # Dependencies before the gems that need them.
      def picks = @picks ||= ordered(resolution.solve { @solver.solve(root_edges) })

      # Lets the command's other names be checked against this one's dependencies.
      def commit = picks.then { @invocation.claims.concat(resolution.settled) }

      # The installed gem that makes installing +pick+ needless.
      def present(pick)
        return pick.gem if pick.gem.is_a?(InstalledGem)
        return if shelf.fresh?(pick.gem.name)

        shelf.installed(pick.origin, pick.gem.name).find { |gem| gem.full_name == pick.gem.full_name }
      end

      # Fetches every package before any is installed. Returns a Gem::Package for each pick that needs one.
      def download
        wanted = picks.reject { |pick| pick.origin == :local || present(pick) }
        remote, files = wanted.partition { |pick| pick.gem.is_a?(Release) }
        packages = remote.zip(shelf.session.downloads.fetch(remote.map(&:gem), offline: shelf.offline?)).to_h
        unless outdated?(packages)
          return packages.merge(files.to_h { |pick| [pick, ::Gem::Package.new(pick.gem.path)] })
        end

        @picks = nil
        download
      end

      def record(pick, **rest) = resolution.record(pick, @origins, **rest)

      private

      def root_edges = @roots.map { |need, asker| resolution.edge_for(need, asker) }

      def types(pick)
        return [] if @options[:ignore_dependencies]

        root = @roots.any? { |need, _| need.name == pick.gem.name }
        @options[:development] == :all || (@options[:development] == :shallow && root) ? SpecDependencies::KEYS.keys : [:runtime]
      end

      # A package can name dependencies that its index left out.
      def outdated?(packages) = packages.count { |pick, package| pick.gem.read(package.spec) }.positive?

      def ordered(picks)
        @origins = picks.to_h { |pick| [pick.gem.name, pick.origin] }
        waiting = picks.to_h { |pick| [pick.gem.name, pick] }
        @roots.flat_map { |need, _| take_with_needs(need.name, waiting) }
      end

      def take_with_needs(name, waiting)
        pick = waiting.delete(name) or return []
        resolution.edges(pick).map(&:name).sort.flat_map { |needed| take_with_needs(needed, waiting) } << pick
      end
    end
  end
end
