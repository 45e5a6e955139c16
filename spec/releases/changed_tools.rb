# frozen_string_literal: true

module Releases
  # A machine's own copy of the installed RubyGems and Bundler, in which one method has another name.
  class ChangedTools
    # Whether a name stands for so much else that it cannot be replaced in the text.
    def self.common?(method) = !method.match?(/\A\w+_\w/) || Enumerable.method_defined?(method)

    def initialize(machine)
      @machine = machine
      @folder = machine.path("../tools")
    end

    # With +decoy+, the old name stays as an alias that nothing calls.
    def rename(method, decoy: false)
      copy
      word = %r{(?<![\w/])(?<!require_relative ")#{Regexp.escape(method)}(?![\w?!])}
      Dir["#{@folder}/**/*.rb"].each do |file|
        text = File.binread(file)
        next unless text.include?(method)

        text = text.gsub(word, "renamed_#{method}")
        aliased = "def #{method}(...) = renamed_#{method}(...)\n"
        text = text.gsub(/^ *def renamed_#{Regexp.escape(method)}(?![\w?!])/) { aliased + _1 } if decoy
        File.binwrite(file, text)
      end
    end

    private

    def copy
      @machine.env["RUBYLIB"] += ":#{@folder}/lib" unless @sources
      @sources ||= ["#{Gem::RUBYGEMS_DIR}/rubygems", bundler].flat_map { |folder| [folder, "#{folder}.rb"] }
      FileUtils.rm_rf(@folder)
      FileUtils.cp_r(@sources.map { |source| File.realpath(source) }, FileUtils.mkdir_p("#{@folder}/lib").first)
      write_executable
    end

    def bundler
      @machine.run("ruby", "-e", "require 'bundler'; print $LOADED_FEATURES.grep(%r{/bundler.rb$}).first").chomp(".rb")
    end

    # The installed `bundle` would activate the installed Bundler.
    def write_executable
      File.write("#{FileUtils.mkdir_p("#{@folder}/exe").first}/bundle", <<~RUBY, perm: 0o755)
        #!#{Gem.ruby}
        require "bundler"
        require "bundler/friendly_errors"
        require "bundler/cli"
        Bundler.with_friendly_errors { Bundler::CLI.start(ARGV, debug: true) }
      RUBY
      @machine.env["PATH"] = "#{@folder}/exe:#{ENV.fetch("PATH")}"
    end
  end
end
