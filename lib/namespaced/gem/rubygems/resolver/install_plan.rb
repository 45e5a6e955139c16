# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # One install: what the user asked for, the gems that meet it, and their origin records.
    class InstallPlan
      attr_reader :invocation, :set, :router, :resolution

      # +history+ is that of a lockfile. The records of the installed gems are added to it.
      def initialize(invocation, options, history = Native::History.new)
        @invocation = invocation
        @options = options
        @set = invocation.set(options)
        InstalledGem.recorded(options[:install_dir]).sort_by(&:version).each { history.add_record(_1.name, _1.record) }
        @router = Native::Router.new(declared_in: options.key?(:gemdeps) ? :gemfile : :command_line, history:)
        @resolution = Resolution.new(set, router) { |candidate| types(candidate) }
        @roots = []
        invocation.declare_in(self)
      end

      # One of the user's own dependencies, which need not be installed by this plan.
      def declare(dependency, words)
        router.declare(dependency)
        resolution.standing << resolution.root(dependency, words)
      end

      # A gem that the user asks for. Unless +fresh+, an installed copy will do.
      def add(dependency, words = Invocation::WORDS, fresh: true)
        bound = @invocation.origins[dependency.name]
        dependency = dependency.at(bound) if bound && !dependency.named?
        declare(dependency, words)
        keep_choices(InstalledGem.named(dependency.name).max_by(&:version)) if @invocation.updating?
        set.want_fresh(dependency.name) if fresh
        @roots << [dependency, words]
      end

      # A file on the command line is its namespace's gem for the whole command.
      def declare_file(file)
        set.fix(file.origin, file.gem)
        declare(Dependency.parse(file.gem.name).at(file.origin), Invocation::WORDS)
      end

      # A .gem file to install.
      def add_file(path)
        file = @invocation.files[path]
        file ? add_gem(*file) : add_gem(LocalGem.new(Gem::Package.new(path).spec, path:))
      end

      # Such a file's gem, or an installed gem whose dependencies are wanted.
      def add_gem(gem, origin = Origin::DEFAULT)
        set.fix(origin, gem)
        add(Dependency.parse(gem.name, "= #{gem.version}").at(origin), fresh: !gem.is_a?(InstalledGem))
      end

      # Dependencies before the gems that need them.
      def candidates
        @candidates ||= begin
          resolver = Resolver.new(resolution, @options)
          chosen = resolution.solve { resolver.resolve(@roots.map { |root| resolution.root(*root) }) }
          audit(chosen)
          ordered(chosen)
        end
      end

      # Lets the command's other names be checked against this one's dependencies.
      def commit
        candidates
        @invocation.note(resolution.settled)
      end

      # The releases that the cooldown alone has kept out. See Cooldown#skipped.
      def cooldown_skipped
        return [] unless set.cooldown.active?

        candidates.reject { |chosen| chosen.origin.local? || chosen.gem.instance_of?(LocalGem) }.filter_map do |chosen|
          set.cooldown.skipped(chosen, set.gems(chosen.origin, chosen.gem.name).select { |gem| wanted?(gem) })
        end
      end

      # A package has shown something that its index left out.
      def reconsider = @candidates = nil

      # The installed gem that makes installing +candidate+ needless.
      def present(candidate)
        gem = candidate.gem
        return gem if gem.is_a?(InstalledGem)

        set.installed(candidate.origin, gem.name).find { _1.full_name == gem.full_name } unless set.fresh?(gem.name)
      end

      def record(candidate, checksum)
        set.provenance.record(candidate.gem, [candidate.origin, *router.joined(candidate.gem.name)], @found, checksum:)
      end

      private

      # Rule 7: a dependency stays at the namespace that a command line has chosen for the +installed+ release.
      def keep_choices(installed)
        return unless installed&.recorded?

        elsewhere = installed.dependencies.select(&:found?).reject { |it| it.recorded_origin == installed.origin }
        elsewhere.each { |it| router.accept([it.name], it.recorded_origin) if it.recorded_origin.url }
      end

      # With --force or --ignore-dependencies, what is left out is no fault.
      def audit(chosen)
        names = chosen.to_h { |candidate| [candidate.gem.name, true] }
        ChoiceAudit.check(router, chosen) do |candidate|
          resolution.dependencies(candidate).select { |dependency| names[dependency.name] }
        end
      end

      def wanted?(gem)
        dependencies = [*@roots.map(&:first), *resolution.settled.map(&:dependency)].select { _1.name == gem.name }
        dependencies.all? { |dependency| dependency.to_plain.match?(gem.name, gem.version, @options[:prerelease]) }
      end

      def types(candidate)
        return [] if @options[:ignore_dependencies]

        root = @roots.any? { |dependency, _| dependency.name == candidate.gem.name }
        development = @options[:development] == :all || (@options[:development] == :shallow && root)
        development ? SpecDependencies::KEYS.keys : [:runtime]
      end

      def ordered(candidates)
        by_name = candidates.to_h { |candidate| [candidate.gem.name, candidate] }
        @found = by_name.transform_values(&:origin)
        needs = by_name.transform_values { |candidate| resolution.dependencies(candidate).map(&:name) }
        by_name.values_at(*Native.install_order(@roots.map { |dependency, _| dependency.name }, needs.to_a))
      end
    end
  end
end
