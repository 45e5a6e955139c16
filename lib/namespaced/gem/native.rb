# frozen_string_literal: true

# See lib/namespaced/gem.rb.
module Namespaced::Gem
  # The Rust core. Naming this constant loads it, so code that plain projects run avoids the name.
  module Native
    class << self
      def available? = problem.nil?

      # One line that says what is wrong with the library and how to repair it, or nil.
      attr_reader :problem

      def const_missing(name) = problem ? raise(Error, problem) : super
      def method_missing(name, ...) = problem ? raise(Error, problem) : super
      def respond_to_missing?(*) = false

      private

      def load_library
        library = places.find { |path| File.file?(path) }
        return @problem = LibraryFault.missing unless library
        return @problem = LibraryFault.damaged("is cut short") if cut?(library)

        require library
        require_relative "dependency"
      rescue LoadError
        @problem = LibraryFault.damaged("cannot be loaded by this Ruby")
      end

      # Loading such a file would crash Ruby. An ELF file ends with a table, whose place its header gives.
      def cut?(library)
        magic, table = File.binread(library, 48).to_s.unpack("a5x35Q")
        magic == "\x7FELF\x02" && table > File.size(library)
      rescue ArgumentError
        true
      end

      # RubyGems can be told to leave a compiled library only in the extension directory.
      def places
        file = "#{ABI}/namespaced_gem.#{RbConfig::CONFIG["DLEXT"]}"
        gem_dir = File.dirname(ROOT, 3)
        extensions = "#{File.dirname(gem_dir, 2)}/extensions/#{Gem::Platform.local}/#{Gem.extension_api_version}"
        ["#{ROOT}/#{file}", "#{extensions}/#{File.basename(gem_dir)}/namespaced/gem/#{file}"]
      end
    end

    load_library
  end

  # These are the core's alone. Without the library, any use of them says what is wrong.
  %i[Dependency NamespaceSourceRegistry Origin].each do |name|
    const_set(name, Native.available? ? Native.const_get(name, false) : Native)
  end
end
