# frozen_string_literal: true

module Namespaced
  module Gem
    # The names under which Bundler's resolver sees gems.
    #
    # Each name is pinned to one origin, and only that gem goes by the plain name; the same name from any other
    # origin goes by its full URI. Unless #move says otherwise, the pin is where a plain gem's dependency would go.
    class Pins
      def initialize(project, resolution)
        @project = project
        @resolution = resolution
        @moved = {}
        @packages = {}
        reset
      end

      # The router may have learnt something since the last round.
      def reset
        @plain = {}
        @contested = nil
      end

      def [](name) = @moved[name] || plain(name)

      # [origin, plain name] for one of the resolver's names.
      def package(key) = @packages[key] || [self[key], key]

      def key(request)
        return request.name if self[request.name] == request.origin

        key = request.origin.url ? request.origin.label(request.name) : "#{request.name}/default"
        @packages[key] = request.package
        key
      end

      # The names that a plain gem's dependency cannot keep as it is.
      def contested
        @contested ||= @moved.keys.reject { |name| @moved[name] == plain(name) } | @resolution.failed_names
      end

      # Pins each name where +requests+ want it. True if any pin moved.
      def move(requests)
        by_name = requests.reject(&:error).group_by(&:name)
        by_name.count { |name, same| move_one(name, same) }.positive?
      end

      # Whether the locked gem of that name is now another gem. Between the user's own sources, Bundler decides.
      def left_lock?(name)
        return true if @project.lock.doubled?(name)

        origins = @project.origins
        both = [origins.locked(name), self[name]]
        return false if both.uniq.size == 1 || both.any?(&:local?)

        @moved.key?(name) || !both.all? { |origin| origins.stock?(origin) }
      end

      private

      def plain(name)
        @plain[name] ||= begin
          route = @resolution.router.route(Dependency.unchecked(name, ">= 0", :runtime), "", Origin::DEFAULT)
          @resolution.set.normalize(route.origin)
        end
      end

      def move_one(name, requests)
        origins = requests.map(&:origin)
        wanted = requests.find(&:declared?)&.origin || (origins.include?(self[name]) ? self[name] : origins.first)
        named = requests.any? { |request| request.dependency.named? && !request.declared? }
        before = state(name)
        @moved[name] = wanted if named || wanted != self[name]
        before != state(name)
      end

      def state(name) = [self[name], @project.lock.source_of(name) && left_lock?(name)]
    end
  end
end
