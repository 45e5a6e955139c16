# frozen_string_literal: true

module Namespaced
  module Gem
    # What a gem dependencies file and its lockfile ask for, as a Plan.
    class DependenciesFile
      # +block+ is the URL of a hand-written :source option.
      Declaration = Struct.new(:name, :source, :block)

      # The options of `gem install -g`; nil for any other use of the request set.
      attr_accessor :options

      def initialize(request_set)
        @set = request_set
        @declarations = []
        @asked = {}
      end

      # RubyGems also asks for every gem in the lockfile, whether or not the file still names it.
      def loading
        @loading = true
        yield
      ensure
        @loading = false
      end

      def ask(name, requirements) = ((@asked[name] ||= []).concat(requirements) if @loading)
      def declare(name, source, block) = @declarations << Declaration.new(name, source, block)

      def uri_names?
        written = (::Gem.sources.to_a + @declarations.filter_map(&:block)).map { |url| url.chomp("/") }
        @declarations.any?(&:source) || locked.any? do |spec|
          Gem.namespace_url?(url_of(spec)) && !written.include?(url_of(spec))
        end
      end

      def fill
        plan = InstallPlan.new(Invocation.current || Invocation.new,
                        options.merge(prefer_installed: options[:conservative], development: nil))
        originals = local_gems(plan)
        add_gems(plan)
        locked.each { |spec| plan.shelf.lock(locked_origin(plan, spec), spec.name, spec.version) }
        PlannedSet.fill(@set, plan, originals)
      end

      private

      def locked = @set.sets.grep(::Gem::Resolver::LockSet).flat_map(&:specs)
      def url_of(locked_spec) = locked_spec.source.uri.to_s.chomp("/")

      def locked_origin(plan, spec)
        url = Native.source_url(url_of(spec))
        return unless Native.source_identity(url) && !plan.shelf.defaults.include?(url)

        plan.shelf.session.trust.ask(url, "The lockfile")
      end

      def add_gems(plan)
        asker = File.basename(options[:gemdeps])
        by_name = @declarations.group_by(&:name)
        @asked.each do |name, requirements|
          sources = by_name.fetch(name, []).map { |declared| source_of(plan, declared) }
          need = Dependency.parse(name, requirements)
          (sources.empty? ? [nil] : sources.uniq).each { |source| plan.add(need.with(source:), asker:, fresh: false) }
        end
      end

      def source_of(plan, declared)
        return declared.source if declared.source || !declared.block

        source = plan.shelf.session.add_source(declared.block)
        source.tap { plan.resolution.ledger.declare_block(source) } unless plan.shelf.defaults.include?(source)
      end

      def local_gems(plan)
        (vendored + from_git).to_h do |original|
          plan.resolution.ledger.declare_local(original.name)
          plan.shelf.fix(:local, LocalGem.new(SpecDependencies.flatten(original.spec)))
          [original.name, original]
        end
      end

      def vendored
        @set.vendor_set.specs.keys.flat_map do |name|
          @set.vendor_set.find_all(::Gem::Resolver::DependencyRequest.new(::Gem::Dependency.new(name, ">= 0.a"), nil))
        end
      end

      # The lockfile fixes the revision, but only the gemspec there says where its dependencies live.
      def from_git
        locked_sources = @set.sets.grep(::Gem::Resolver::GitSet).flat_map { |set| set.specs.values.map(&:source) }
        @set.git_set.remote = options[:domain] != :local
        @set.git_set.prefetch([])
        @set.git_set.specs.values.map do |current|
          source = locked_sources.find { |other| other.repository == current.source.repository } || current.source
          spec = source.specs.find { |candidate| candidate.name == current.name }
          spec ? ::Gem::Resolver::GitSpecification.new(@set.git_set, spec, source) : current
        end
      end
    end
  end
end
