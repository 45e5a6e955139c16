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
    def rename(*methods, decoy: false)
      word = %r{(?<![\w/])(?<!require_relative ")(#{Regexp.union(methods).source})(?![\w?!])}
      edit do |text|
        text = text.gsub(word, 'renamed_\1')
        decoy ? text.gsub(/^ *def renamed_(\w+[?!]?)/, "def \\1(...) = renamed_\\1(...)\n\\0") : text
      end
    end

    # The block changes the text of each file in a fresh copy.
    def edit
      copy
      Dir["#{@folder}/**/*.rb"].each { |file| File.binwrite(file, yield(File.binread(file))) }
    end

    # The private methods of Bundler whose names stand for nothing else.
    def private_methods_of_bundler
      text = Dir["#{bundler}{.rb,/**/*.rb}"].grep_v(%r{/(vendor|templates)/}).map { |file| File.read(file) }
      names = text.flat_map { |file| file[/^ *private$.*/m].to_s.scan(/^ *def (\w+_\w+[?!]?)/).flatten }.uniq
      others = @machine.run("ruby", "-e", <<~RUBY).split
        %w[bundler bundler/cli bundler/installer rubygems/installer rubygems/remote_fetcher].each { require _1 }
        ObjectSpace.each_object(Module) do |it|
          puts it.public_instance_methods(false), it.singleton_methods(false)
          puts it.private_instance_methods(false) unless it.name&.start_with?("Bundler", "Namespaced")
        end
      RUBY
      (names - others - text.join.scan(/["':](\w+)/).flatten).grep_v(/\Aparse_/) # Bundler 2.3 puts those together.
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
