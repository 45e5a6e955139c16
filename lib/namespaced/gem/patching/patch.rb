# frozen_string_literal: true

module Namespaced::Gem
  # Extends each module that patches a class of RubyGems or Bundler. The module says what it relies on, and a file
  # that ends with +apply+ patches its class when it is required. Any other patch extends single objects.
  #
  #   module RuntimePatch
  #     extend Patch
  #
  #     patches "Bundler::Runtime"
  #     overrides cache: 0
  #
  # For plain gems a patch passes its arguments on untouched, so nothing is checked beforehand. If a release passes
  # one by, the audit keeps a wrong gem out, and Compatibility says why.
  module Patch
    # One method of the patched class, with its number of required arguments. +releases+ is a range of versions.
    Reliance = Struct.new(:name, :arguments, :releases, :overridden)

    # Every patch whose file has been required.
    def self.loaded = @loaded ||= []

    def self.extended(patch) = loaded << patch

    # Whether +scope+ has the constant +name+ already, so that naming it loads nothing.
    def self.class_loaded?(scope, name) = scope.const_defined?(name, false) && !scope.autoload?(name)

    attr_reader :class_name

    # +files+ define the class, where the tool has no autoload for it.
    def patches(class_name, files: [])
      @class_name = class_name
      @files = files
    end

    def patches_singleton_of(class_name, files: [])
      patches(class_name, files:)
      @singleton = true
    end

    # Takes each method's name and its number of required arguments, in the releases from +since+ up to +before+.
    def overrides(since: nil, before: nil, **methods) = rely_on(methods, since...before, overridden: true)

    # The same for private methods that the plugin only calls.
    def calls(**methods) = rely_on(methods, nil...nil, overridden: false)

    def reliances = @reliances ||= []
    def tool = Tool.of(class_name)

    # The class or singleton class to patch, or nil if this release has none.
    def target
      @files.each { |file| require file } unless Object.const_defined?(class_name)
      found = Object.const_get(class_name)
      @singleton ? found.singleton_class : found
    rescue NameError, LoadError
      nil
    end

    def apply
      found = target
      PatchGuard.prepend_to(found, self) if found
    end

    private

    def rely_on(methods, releases, overridden:)
      methods.each { |name, arguments| reliances << Reliance.new(name.to_s, arguments, releases, overridden) }
    end
  end
end
