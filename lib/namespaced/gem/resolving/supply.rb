# frozen_string_literal: true

module Namespaced
  module Gem
    # Finds the plain dependencies that the namespaces which the user named hold for their own gems. As Bundler
    # does for a source block, it follows every release and not only the ones that will be chosen.
    class Supply
      def initialize(resolution)
        @resolution = resolution
        @router = resolution.router
        @set = resolution.set
        @seen = {}
      end

      def gather(requests)
        level = requests.select { |request| request.declared? && request.dependency.named? }
                        .map { |request| [request.dependency.origin, *request.package] }
        level = next_level(level) until level.empty?
      end

      private

      # Each member is a namespace, and the origin and name of a gem that looks there for its dependencies.
      def next_level(level)
        level.each { |_, origin, name| @set.request(origin, name) }
        wanted = level.flat_map { |home, origin, name| [home].product(probed(home, origin, name)) }.uniq
        wanted.reject! { |package| @seen.key?(package) }
        wanted.each do |package|
          @seen[package] = true
          @set.request(*package)
        end
        wanted.select { |home, name| offer(home, name) }.map { |home, name| [home, home, name] }
      end

      def probed(home, origin, name)
        gems = @resolution.lookup(origin, name) { @set.gems(origin, name) } || []
        candidates = gems.reject { |gem| @set.held_back?(gem) }.map { |gem| Candidate.new(gem, origin) }
        candidates.select! { |candidate| @set.home(candidate) == home }
        dependencies = candidates.flat_map { |candidate| @resolution.dependencies(candidate) }.reject(&:named?)
        dependencies.uniq(&:name).select { |dependency| @router.route(dependency, name, home).probe? }.map(&:name)
      end

      # A namespace that fails to answer keeps the name, so that nobody gets another source's gem by that.
      def offer(home, name)
        held = @set.has?(home, name)
        @router.offer(name, home) if held
        held
      rescue Error
        @router.offer(name, home) unless @set.offline?
        false
      end
    end
  end
end
