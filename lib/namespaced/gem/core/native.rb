# frozen_string_literal: true

module Namespaced
  # See lib/namespaced/gem.rb.
  module Gem
    # The Rust core. Naming this constant loads it, so code that plain projects run avoids the name.
    module Native
      class << self
        def available? = problem.nil?

        # One line that says what is wrong with the library and how to repair it, or nil.
        attr_reader :problem

        def const_missing(name) = problem ? raise(Error, problem) : super
        def method_missing(name, *) = problem ? raise(Error, problem) : super
        def respond_to_missing?(*) = false

        private

        def load_library
          library = places.find { |path| File.file?(path) }
          return uncovered || note("is missing or was built for another Ruby") unless library

          cut?(library) ? note("is cut short") : require(library)
        rescue LoadError
          note("cannot be loaded by this Ruby")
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
          extensions = "#{File.dirname(gem_dir, 2)}/extensions/#{::Gem::Platform.local}/#{::Gem.extension_api_version}"
          ["#{ROOT}/#{file}", "#{extensions}/#{File.basename(gem_dir)}/namespaced/gem/#{file}"]
        end

        # A precompiled package has nothing to build from.
        def uncovered
          rubies = Dir.glob("*/namespaced_gem.*", base: ROOT).map { |file| File.dirname(file) }
          return if rubies.empty? || File.directory?("#{File.dirname(ROOT, 3)}/ext")

          @problem = "This package of #{NAME} is for Ruby #{rubies.join(", ")}, and this is Ruby #{RUBY_VERSION}. " \
                     "Install the source gem: gem install #{NAME} --version #{VERSION} --platform ruby"
        end

        def note(fault)
          repair = File.basename(File.dirname(ROOT, 4)) == NAME ? "bundle install" : "gem pristine #{NAME}"
          @problem = "The native library of #{NAME} #{fault}. Repair it with `#{repair}`, " \
                     "or install the package for Ruby #{RUBY_VERSION}."
        end
      end

      load_library
    end

    # The core makes objects of this class, so its Ruby half must be there too.
    const_get(:Dependency) if Native.available? && autoload?(:Dependency)
  end
end
