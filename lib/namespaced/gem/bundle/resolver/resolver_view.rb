# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # What Bundler's resolver sees of each gem under the SourceMap: plain names, and only the dependencies that agree
    # with the map. Hiding one makes the problem easier, so a failure is a true one.
    class ResolverView
      def initialize(map:, candidates:, source_list:, path_specs:, definitions:)
        @map = map
        @candidates = candidates
        @source_list = source_list
        @path_specs = path_specs
        @definitions = definitions
        @rewritten = {}.compare_by_identity
        start_round
      end

      # The Resolution that goes with the map.
      def resolution = @resolution ||= Resolution.new(@candidates, @map.router)

      def start_over
        @map.start_over
        forget
      end

      def return_to_lockfile
        @map.return_to_lockfile
        forget
      end

      def start_round
        @shown = {}.compare_by_identity
        @contested = nil
      end

      # Lets the map follow +requests+, and looks up what it then has at a gem source.
      def follow(requests)
        @map.follow(requests)
        @contested = nil
        look_up(requests)
      end

      # A source that fails is left out of the next round, with the dependencies that lead there.
      def look_up(requests)
        wanted = requests.select { |request| request.error.nil? && request.origin.url }
        wanted.select! { |request| request.origin == @map.origin(request.name) }
        wanted.each { |request| @candidates.request(*request.package) }
        wanted.each { |request| gems_for(request) }
      end

      # Those that the next round needs as sources.
      def origins
        names = @map.placed_names.reject { |name| resolution.failed?(@map.origin(name), name) }
        names.map { |name| @map.origin(name) }.uniq
      end

      # Gives a spec that a source offers its dependencies for this round.
      def show(spec)
        return if @shown[spec] || RemoteSpecs.unfetched?(spec)

        @shown[spec] = true
        return if as_it_is?(spec)

        candidate = Candidate.new(@candidates.gem_for(spec), @source_list.origin_of(spec.source))
        rewrite(spec, locked_dependencies(candidate) || visible_dependencies(candidate))
      end

      # Bundler has just read the path or git +source+.
      def add_local(source)
        first_time = @path_specs.add(source)
        return unless @definitions.resolving?

        first_time ? hold_back(source) : source.namespaced_index.each { |spec| show(spec) }
      end

      # Until the next round, its gems keep only the dependencies that the map was made for, which are the locked ones.
      def hold_back(source)
        @path_specs.shaping(source).each do |spec|
          locked_names = locked.specs_named(spec.name).flat_map { |it| SpecDependencies.names(it) }
          known = @path_specs.gem_for(spec).dependencies.select { |it| it.runtime? && locked_names.include?(it.name) }
          rewrite(spec, SpecDependencies.plain_list(known))
        end
      end

      # The runtime dependencies for a locked or chosen +spec+.
      def dependencies(spec)
        found = @candidates.find(spec)
        return spec.dependencies.select(&:runtime?) if found && as_it_is?(found)

        visible_dependencies(@candidates.candidate(spec))
      end

      # Whether the resolver saw a chosen +spec+ as it would now.
      def agrees?(spec)
        return false unless @map.admits?(spec.name, @source_list.origin_of(spec.source))

        names_of(spec.dependencies.select(&:runtime?)) == names_of(dependencies(spec))
      end

      # Whether +spec+ still has the dependencies that Bundler read, and there is no more to them.
      def untouched?(spec) = !@rewritten[spec] && @candidates.plain?(spec)

      # Whether +spec+ lacks the bytes that several origins must have in common.
      def barred_bytes?(spec) = @map.joined?(spec.name) && !resolution.allows?(@candidates.candidate(spec).gem)

      # Bars each hidden dependency that no release at its own origin meets. True if there was one.
      def bar_unmet(requests)
        unmet = requests.select { |request| hidden?(request) && unmet?(request) }
        unmet.each { |request| @map.bar(request) }
        unmet.any?
      end

      private

      def locked = @definitions.locked
      def names_of(dependencies) = dependencies.map(&:name).uniq.sort
      def gems_for(request) = resolution.lookup(*request.package) { @candidates.gems(*request.package) }

      def forget
        @resolution = nil
        start_round
      end

      def hidden?(request)
        request.dependency.named? && !resolution.failure(request) && @map.visibility(request) == :hidden
      end

      def unmet?(request)
        gems = gems_for(request)
        return false if gems.nil? || @source_list.offline?

        gems.none? { |gem| request.dependency.requirement.satisfied_by?(gem.version) }
      end

      def as_it_is?(spec)
        return false unless untouched?(spec) && @candidates.at_default_home?(spec)
        return true if @map.from_lockfile? && locked.spec_for(spec)

        contested.empty? || !SpecDependencies.names(spec).intersect?(contested)
      end

      def contested = @contested ||= @map.contested_names | resolution.failed_names

      # The lockfile speaks for a release whose index does not say everything, and the audit checks it.
      def locked_dependencies(candidate)
        gem = candidate.gem
        spec = locked.spec_for(gem) if @map.from_lockfile?
        return unless spec && @source_list.locked_origin(gem.name) == candidate.origin

        own = gem.dependencies.select(&:runtime?)
        own.any? { |it| it.named? || it.name == NAME } ? spec.dependencies : own.map(&:to_plain)
      end

      def visible_dependencies(candidate)
        requests = resolution.requests(candidate).reject { |request| resolution.failure(request) }
        dropped = @candidates.dropped(candidate.gem).select(&:runtime?)
        dropped.map(&:to_plain) + requests.filter_map { |request| visible_dependency(request) }
      end

      # A barred one gets a name that no source has, and that says in Bundler's message what was wanted.
      def visible_dependency(request)
        case @map.visibility(request)
        when :shown then request.dependency.to_plain
        when :barred then request.dependency.to_plain(request.origin.describe(request.name))
        end
      end

      def rewrite(spec, runtime)
        @rewritten[spec] = true
        all = runtime + spec.dependencies.reject(&:runtime?)
        return spec.dependencies.replace(all) if spec.instance_of?(Gem::Specification)

        spec.dependencies = all
      end
    end
  end
end
