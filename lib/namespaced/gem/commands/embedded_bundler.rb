# frozen_string_literal: true

module Namespaced::Gem
  module Commands
    # Runs Bundler, with this plugin's patches and without its output, inside a `gem` command.
    module EmbeddedBundler
      class << self
        def run(&)
          output = Gem::DefaultUserInteraction.ui
          require "bundler"
          Hooks.watch_bundler
          begin
            configure
            Compatibility.explaining { quietly_unfrozen(&) }
          rescue Bundler::BundlerError, SystemCallError => e
            raise Error, e.message.strip, cause: nil
          ensure
            Gem::DefaultUserInteraction.ui = output
          end
        end

        # The evaluated Gemfile. The ProjectFiles +drafts+ stand in for those on the disk.
        def read(drafts = [])
          dsl = Bundler::Dsl.new
          dsl.namespaced_declarations.files.drafts = drafts # Even a plain project is then prepared.
          dsl.define_singleton_method(:eval_gemfile) do |path, text = nil|
            draft = drafts.find { |file| File.identical?(file.path, Pathname.new(path).expand_path(@gemfile&.parent)) }
            super(path, draft&.draft || text)
          end
          dsl.eval_gemfile(Bundler.default_gemfile)
          dsl
        end

        # The path of the lockfile, which the Gemfile may name. nil if it says that there is none.
        def lockfile(dsl)
          named = dsl.lockfile_path if dsl.respond_to?(:lockfile_path) && ENV.fetch("BUNDLE_LOCKFILE", "").empty?
          named.nil? ? Bundler.default_lockfile : (Pathname.new(named).expand_path(Bundler.root) if named)
        end

        # The Bundle::Parts for a definition with that lockfile, or with the project's own.
        def parts(dsl = read, lockfile = lockfile(dsl)) = definition(dsl, lockfile).namespaced_project.manage

        # With +stock+, the plugin has no part in it.
        def definition(dsl, lockfile, stock: false)
          dsl.lockfile(lockfile) if dsl.respond_to?(:lockfile_path)
          dsl.define_singleton_method(:namespaced_watched?) { false } if stock
          dsl.to_definition(lockfile, {})
        end

        # Those of a project that must have a lockfile.
        def locked_parts
          dsl = read
          return parts(dsl) if lockfile(dsl)&.file?

          raise Error, "#{Bundler.default_gemfile} has no lockfile. Run `bundle lock` first."
        end

        private

        def quietly_unfrozen(&)
          Bundler.ui.silence { Bundler.settings.temporary(frozen: false, deployment: false, &) }
        end

        def configure
          named = Bundler.settings[:gemfile]
          ENV["BUNDLE_GEMFILE"] = File.expand_path(named) unless named.to_s.empty?
          Bundler.configure
        end
      end
    end
  end
end
