# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem namespaced doctor`. Each check returns what it found, or raises an Error that holds the fix.
    class DoctorCommand
      include ::Gem::UserInteraction

      LOCKFILES = %w[Gemfile.lock gems.locked gem.deps.rb.lock].freeze

      # Whether every check passed.
      def healthy?
        @failed = false
        check("native library") do
          Native.problem ? raise(Error, Native.problem) : "#{NAME} #{VERSION} on Ruby #{RUBY_VERSION}"
        end
        check("boot hook") { boot_hook }
        check_namespaces if Native.available? && check("settings") { settings }
        !@failed
      end

      private

      def check(subject)
        say "ok    #{subject}: #{yield}"
        true
      rescue Error => e
        say "FAIL  #{subject}: #{e.message}"
        @failed = true
        false
      end

      def boot_hook
        hook = BootHook.new
        enable = "Run `gem namespaced enable`."
        unless hook.present?
          raise Error, "there is none at #{hook.path}, so Bundler cannot load the plugin in time. #{enable}"
        end
        unless File.file?(File.join(hook.home.to_s, BootHook::PLUGIN))
          raise Error, "#{hook.path} loads a copy that is gone. #{enable}"
        end
        return hook.path if loads_under_bundler?

        raise Error, "Ruby does not load #{hook.path}. Put #{BootHook.site_dir} first in RUBYLIB, or unset " \
                     "NAMESPACED_GEM_SITE_DIR. #{enable}"
      end

      def loads_under_bundler?
        probe = 'require "bundler"; exit !!defined?(Namespaced::Gem::ROOT)'
        system(::Gem.ruby, "-e", probe, out: File::NULL, err: File::NULL)
      end

      def settings
        unknown = Settings.current.unknown
        raise Error, "#{unknown.join(", ")} is not a setting. Correct or remove it." if unknown.any?

        "the default server is #{Settings.current.server}"
      end

      def check_namespaces
        invocation = Invocation.new
        check("origin records") do
          invocation.follow_installed.then do
            "#{invocation.origins.size} installed namespaced gems"
          end
        end
        shelf = invocation.shelf({})
        in_use = (invocation.origins.map { |name, source| [source, name] } + locked(shelf.session)).uniq(&:first).sort
        in_use.each { |source, name| check(source) { "serves #{shelf.releases(source, name).last.full_name}" } }
      end

      # Each namespace in this directory's lockfile, with its first gem.
      def locked(session)
        text = LOCKFILES.filter_map { |name| Files.read(name) }.join
        sections = text.scan(%r{^GEM\s+remote: (\S+/@\S+)\s+specs:\s+^ {4}(\S+)})
        sections.filter_map do |url, name|
          if Native.source_identity(url) && Native.gem_name?(name)
            [session.trust.ask(Native.source_url(url), "The lockfile"), name]
          end
        end
      end
    end
  end
end
