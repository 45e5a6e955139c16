# frozen_string_literal: true

module Namespaced::Gem
  module Commands
    # `gem namespaced doctor`. Each check returns what it found, or raises an Error that holds the fix.
    class DoctorCommand < Subcommand
      EARLIER = "its section is from an earlier release, and runs the plugin on every machine. " \
                "Run `gem namespaced init` to replace it."

      def initialize
        super("doctor", "Check the set-up and the namespaces in use")
      end

      # Whether every check passed.
      def run
        @failed = false
        check("native library") { native_library }
        check("loading under Bundler") { loading }
        check("RubyGems") { patches("rubygems") }
        invocation = RubyGems::Invocation.new
        usable = Native.available? && check("settings") { settings } && check("origin records") { records(invocation) }
        check("Bundler") { bundler } # Late, because loading Bundler changes RubyGems.
        check_namespaces(invocation) if usable
        !@failed
      end

      private

      def check(subject, &)
        found = terminal.waiting("Checking #{subject}", &)
        report("ok", :green, subject, found)
        true
      rescue Error => e
        report("FAIL", :red, subject, e.message)
        @failed = true
        false
      end

      def report(word, colour, subject, text) = say("#{terminal.paint(word.ljust(4), colour)}  #{subject}: #{text}")

      def native_library
        raise Error, Native.problem if Native.problem

        "#{NAME} #{VERSION} on Ruby #{RUBY_VERSION}"
      end

      def patches(folder)
        Preload.patches(folder)
        tool = Tool.of(folder == "bundle" ? "bundler" : folder)
        advice = Compatibility.advice(Patch.loaded.select { |patch| patch.tool.name == tool.name })
        raise Error, advice if advice

        "#{tool.version} has every method that the plugin relies on"
      end

      def bundler
        require "bundler"
        patches("bundle")
      end

      def loading
        hook = BootHook.new
        code = ProjectFile.gemfile.code if File.file?(Files.gemfile.to_s) && Native.available?
        report("WARN", :yellow, "Gemfile", EARLIER) if code&.earlier_section?(:init)
        return "this project's Gemfile has a section, and needs no boot hook" if code&.section && !hook.present?

        problem = hook_problem(hook) or return "the boot hook is #{hook.path}"
        raise Error, "#{problem} Run `gem namespaced enable`, or `gem namespaced init` in each project."
      end

      def hook_problem(hook)
        return "there is no boot hook at #{hook.path}, so Bundler cannot load the plugin in time." unless hook.present?
        return "#{hook.path} loads a copy that is gone." unless File.file?(File.join(hook.home.to_s, BootHook::PLUGIN))
        return "#{hook.path} is from an earlier release, and lets namesakes get mixed up." if hook.outdated?
        return if loads_under_bundler?

        "Ruby does not load #{hook.path}. Put #{BootHook.site_dir} first in RUBYLIB, or unset NAMESPACED_GEM_SITE_DIR."
      end

      def loads_under_bundler?
        probe = 'require "bundler"; exit !!defined?(Namespaced::Gem::ROOT)'
        system(Gem.ruby, "-e", probe, out: File::NULL, err: File::NULL)
      end

      def settings
        unknown = Settings.current.unknown
        raise Error, "#{unknown.join(", ")} is not a setting. Correct or remove it." if unknown.any?

        "the default server is #{Settings.current.server}"
      end

      def records(invocation) = "#{invocation.follow_installed.size} installed namespaced gems"

      def check_namespaces(invocation)
        namespaces = NamespaceChecks.new(invocation)
        check("Gemfile") { named_gems(namespaces.add_gemfile) } if File.file?(Files.gemfile.to_s)
        namespaces.start.each { |origin| check(origin.to_s) { "serves #{namespaces.release(origin).full_name}" } }
      end

      def named_gems(count) = "names #{count} namespaced #{count == 1 ? "gem" : "gems"}"
    end
  end
end
