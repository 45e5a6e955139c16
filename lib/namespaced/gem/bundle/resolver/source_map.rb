# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The origin of each name in a bundle, as the core's map has it. At first that is what the lockfile says. A
    # resolution starts from an empty map, and follows the releases that Bundler chooses.
    class SourceMap
      def initialize(source_list, locked)
        @source_list = source_list
        @locked = locked
        @from_lockfile = true
      end

      def from_lockfile? = @from_lockfile

      def start_over
        @from_lockfile = false
        build
      end

      def return_to_lockfile
        @from_lockfile = true
        @router = @native = nil
      end

      # The Native::Router. It is made late, when Bundler has read as many gemspecs as it will.
      def router
        build unless @router
        @router
      end

      def origin(name) = native.origin(router, name)
      def placed?(name) = native.placed?(name)
      def placed_names = native.placed

      # Whether Bundler may take +name+ from +origin+.
      def admits?(name, origin) = native.admits?(router, name, origin) || (from_lockfile? && locked_at?(name, origin))

      # Whether no declaration takes the locked gem +name+ away from +origin+.
      def may_keep?(name, origin) = admits?(name, origin) || origin(name) == @source_list.default

      # The names that a plain gem may need, but that are not where it would look.
      def contested_names = native.contested(router)

      # The origins that must all have the bytes which are chosen for +name+.
      def joined(name) = router.joined(name)
      def joined?(name) = joined(name).any?

      # Places each name where the +requests+ of the chosen gems want it.
      def follow(requests)
        by_asker = requests.reject { |request| request.error || request.declared? }.group_by(&:requester)
        picks = by_asker.map { |asker, own| [asker.gem.name, asker.gem.version.to_s, own.map(&:claim)] }
        native.follow(router, picks)
      end

      # Whether Bundler is to see +request+: :shown, :hidden, or :barred if its asker cannot be chosen.
      def visibility(request)
        asker = request.requester.gem
        native.view(router, asker.name, asker.version.to_s, request.claim)
      end

      def bar(request) = native.bar(request.claim)

      # Whether a namespace was passed over for +request+ because it did not list the gem.
      def left_home?(request)
        return false if request.error || request.home.url.nil? || request.origin == request.home

        route = router.route(request.dependency, request.requester.gem.name, request.home)
        route.probe? && route.origin != request.origin
      end

      private

      def native
        build unless @native
        @native
      end

      def build
        @router = @source_list.new_router
        @native = Native::OriginMap.new(@source_list.default)
        place_locked if from_lockfile?
      end

      def place_locked
        @locked.names.each do |name|
          origin = @source_list.locked_origin(name)
          @native.place(name, origin) if @source_list.named?(origin) || !@source_list.stock?(origin)
        end
      end

      def locked_at?(name, origin) = @locked.specs_named(name).any? do |spec|
                                       @source_list.origin_of(spec.source) == origin
                                     end
    end
  end
end
