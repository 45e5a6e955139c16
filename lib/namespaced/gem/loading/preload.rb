# frozen_string_literal: true

module Namespaced
  module Gem
    # Loads what would otherwise load on first use.
    module Preload
      class << self

        # For a command that is about to delete this gem's files.
        def all
          require_relative "all_autoloads"
          bundler = defined?(::Bundler::GemspecError)
          Dir.glob("**/*.rb", base: ROOT).each do |file|
            require File.join(ROOT, file) if bundler || !file.include?("bundle/")
          rescue Error
            nil # It needs the native library, which may be the very thing under repair.
          end
        end
      end
    end
  end
end
