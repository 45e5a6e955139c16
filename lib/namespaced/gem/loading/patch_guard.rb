# frozen_string_literal: true

module Namespaced
  module Gem
    # Stands above a prepended patch. Code that wraps a method by an alias, or by +instance_method+, captures the
    # topmost one, and a patch's +super+ would lead back into that wrapper without end. So whenever the class redefines
    # a patched method, the captured guard turns into what was below the patch, and a new guard takes its place.
    class PatchGuard < Module
      def initialize(target, patch)
        super()
        @target = target
        @names = patch.instance_methods(false) + patch.private_instance_methods(false)
        @below = {}
      end

      def prepended(_target)
        @names.each { |name| cover(name) }
        guard = self
        if @target.singleton_class?
          define_method(:singleton_method_added) { |name| super(name).tap { guard.added(singleton_class, name) } }
          private :singleton_method_added
        else
          @target.singleton_class.prepend(Module.new do
            private define_method(:method_added) { |name| super(name).tap { guard.added(self, name) } }
          end)
        end
      end

      def added(owner, name) = (cover(name) if owner.equal?(@target) && @names.include?(name))

      private

      def cover(name)
        own = Patches.own_method(@target, name) or return
        is_private = @target.private_method_defined?(name)
        define_guard(name, own)
        private name if is_private
      end

      def define_guard(name, own)
        below = @below
        alias_method name, name if below.key?(name) # Ruby then does not warn of the redefinition.
        below[name] = own
        define_method(name) do |*arguments, &block|
          below[name].equal?(own) ? super(*arguments, &block) : own.bind_call(self, *arguments, &block)
        end
        ruby2_keywords name
      end
    end
  end
end
