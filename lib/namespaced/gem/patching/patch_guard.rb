# frozen_string_literal: true

module Namespaced::Gem
  # Stands above a prepended patch. Code that wraps a method by an alias, or by +instance_method+, captures the
  # topmost one, and a patch's +super+ would lead back into that wrapper without end. So whenever the class redefines
  # a patched method, the captured guard turns into what was below the patch, and a new guard takes its place.
  class PatchGuard < Module
    # Prepends +patch+ to the class +target+, once, with a guard above it.
    def self.prepend_to(target, patch)
      # Not #include?, which on Gem::Specification and its subclasses would load every installed gemspec.
      target.prepend(patch).prepend(new(target, patch)) unless target < patch
    end

    # The method that +target+ has behind this plugin's patches and any other's, or nil.
    def self.own_method(target, name)
      patches = target.ancestors.take_while { |ancestor| !ancestor.equal?(target) }
      method = target.instance_method(name)
      method = method.super_method while method && patches.include?(method.owner)
      method
    rescue NameError
      nil
    end

    def initialize(target, patch)
      super()
      @target = target
      @names = patch.instance_methods(false) + patch.private_instance_methods(false)
      @below = {}
    end

    def prepended(_target)
      @names.each { |name| cover(name) }
      @target.singleton_class? ? watch_singleton_methods : watch_instance_methods
    end

    # +owner+, which may be a subclass, has defined the method +name+.
    def added(owner, name)
      cover(name) if owner.equal?(@target) && @names.include?(name)
    end

    private

    def watch_singleton_methods
      guard = self
      define_method(:singleton_method_added) do |name|
        super(name)
        guard.added(singleton_class, name)
      end
      private :singleton_method_added
    end

    def watch_instance_methods
      guard = self
      watcher = Module.new do
        define_method(:method_added) do |name|
          super(name)
          guard.added(self, name)
        end
        private :method_added
      end
      @target.singleton_class.prepend(watcher)
    end

    def cover(name)
      own = PatchGuard.own_method(@target, name) or return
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
