# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # What a gem dependencies file and its lockfile ask for, as an InstallPlan.
    class DependenciesFile
      LOCAL_OPTIONS = %i[path git].freeze

      # +block+ is the URL of a hand-written :source option.
      Declaration = Struct.new(:dependency, :block, :local)

      # The options of `gem install -g`; nil for any other use of the request set.
      attr_accessor :options

      def initialize(request_set)
        @set = request_set
        @declarations = Hash.new { |all, name| all[name] = [] }
        @asked = {}
      end

      # RubyGems also asks for every gem in the lockfile, whether or not the file still names it.
      def loading
        @loading = true
        yield
      ensure
        @loading = false
      end

      def ask(name, requirements)
        (@asked[name] ||= []).concat(requirements) if @loading
      end

      # Returns the plain name.
      def declare(name, block:, local:)
        dependency = Dependency.parse(name) if GemName.uri_like?(name)
        Invocation.current&.foreseen&.push(dependency.name) if dependency && !local
        @declarations[dependency&.name || name] << Declaration.new(dependency, block, local)
        dependency&.name || name
      end

      def declare_gemspec(spec)
        return spec unless SpecDependencies.namespaced?(spec)

        named = SpecDependencies.of(spec, strict: true).select(&:named?)
        named.each { |it| @declarations[it.name] << Declaration.new(it) }
        SpecDependencies.flatten(spec)
      end

      def uri_names?
        return true if @set.vendor_set.specs.each_value.any? { |spec| PushHost.possible?(spec) }

        declarations = @declarations.values.flatten
        written = (Gem.sources.to_a + declarations.filter_map(&:block)).map { |url| url.chomp("/") }
        locked_urls = locked.map { |spec| url_of(spec) } - written
        declarations.any?(&:dependency) || locked_urls.any? { |url| %r{/@[^/]+/?\z}.match?(url.to_s) }
      end

      def plan(invocation)
        defaults = invocation.sources.plain_origins.reject(&:namespace?)
        plan = InstallPlan.new(invocation, plan_options, lockfile.history(defaults))
        local_gems.each_value { |original| add_local(plan, original) }
        @asked.each { |name, requirements| add(plan, Dependency.parse(name, requirements)) }
        locked.each { |spec| plan.set.lock(locked_origin(plan, spec, defaults), spec.name, spec.version) }
        plan
      end

      # RubyGems' own objects for the path and git gems, by name.
      def local_gems = @local_gems ||= (vendored + from_git).to_h { |original| [original.name, original] }

      private

      def plan_options = options.merge(prefer_installed: options[:conservative], development: nil)
      def lockfile = Native::Lockfile.new(Files.read("#{File.expand_path(options[:gemdeps])}.lock").to_s)
      def locked = @set.sets.grep(Gem::Resolver::LockSet).flat_map(&:specs)

      def url_of(locked_spec) = locked_spec.source.uri.to_s.chomp("/")

      def locked_origin(plan, spec, defaults)
        origin = Origin.at(url_of(spec))
        defaults.include?(origin) ? Origin::DEFAULT : plan.set.session.trust.ask(origin, "The lockfile")
      end

      def add(plan, plain)
        wanted = @declarations[plain.name].map do |declared|
          next declared.dependency.with_requirement(plain.requirement.to_s) if declared.dependency

          declared.block ? plain.at(plan.set.sources.add_block(declared.block)) : plain
        end
        wanted = wanted.empty? ? [plain] : wanted.uniq(&:origin)
        wanted.each { |dependency| plan.add(dependency, File.basename(options[:gemdeps]), fresh: false) }
      end

      def add_local(plan, original)
        declared = @declarations[original.name].select(&:local).filter_map(&:dependency)
        dependency = declared.first || Dependency.parse(original.name).at(PushHost.of(original.spec))
        plan.router.declare_local(dependency)
        home = plan.set.session.trust.name(dependency.origin)
        plan.set.fix(Origin::LOCAL, LocalGem.new(SpecDependencies.flatten(original.spec)), home:)
      end

      def vendored
        @set.vendor_set.specs.keys.flat_map do |name|
          @set.vendor_set.find_all(Gem::Resolver::DependencyRequest.new(Gem::Dependency.new(name, ">= 0.a"), nil))
        end
      end

      # The lockfile fixes the revision, but only the gemspec there says where its dependencies live.
      def from_git
        @set.git_set.remote = options[:domain] != :local
        locked_sources = @set.sets.grep(Gem::Resolver::GitSet).flat_map { |set| set.specs.values.map(&:source) }
        @set.git_set.prefetch([])
        @set.git_set.specs.values.map { |current| at_locked_revision(current, locked_sources) }
      end

      def at_locked_revision(current, locked_sources)
        source = locked_sources.find { |other| other.repository == current.source.repository } || current.source
        spec = source.specs.find { |candidate| candidate.name == current.name }
        spec ? Gem::Resolver::GitSpecification.new(@set.git_set, spec, source) : current
      end
    end
  end
end
