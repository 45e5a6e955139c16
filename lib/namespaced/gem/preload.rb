# frozen_string_literal: true

module Namespaced::Gem
  # Loads what would otherwise load on first use.
  module Preload
    class << self
      # For a command that is about to delete this gem's files.
      def all
        files = Dir.glob("**/*.rb", base: ROOT) - ["dependency.rb"] # That comes with the native library.
        files = files.grep_v(%r{(\A|/)bundle[/.]}) unless defined?(Bundler::GemspecError)
        files.each { |file| load_file(file) }
      end

      # Every patch of the tool in +folder+. Loading one applies it.
      def patches(folder)
        Dir.glob("{#{folder},fetching}/**/*_patch.rb", base: ROOT).each { |file| load_file(file) }
      end

      private

      def load_file(file)
        require File.join(ROOT, file)
      rescue Error
        nil # It needs the native library, which may be the very thing under repair.
      end
    end
  end
end
