# frozen_string_literal: true

module Namespaced
  module Gem
    # Routes a namespaced install through Installation. Bundler's subclass gets this module too,
    # because it replaces #install without calling it.
    module InstallerPatch
      # Reaches subclasses that are defined later.
      module Subclasses
        def inherited(subclass)
          super
          subclass.prepend(Install.dup)
        end
      end

      # Wraps whichever #install is outermost.
      module Install
        def install
          Preload.all if spec.name == NAME && ROOT.start_with?("#{gem_dir}/")
          return super if @namespaced || !(@namespaced = Installation.for(self))

          begin
            @namespaced.perform { |state| state == :unchanged ? refresh : super() }
          ensure
            @namespaced = nil
          end
        end
      end

      def self.prepended(installer)
        installer.prepend(Install)
        installer.subclasses.each { |subclass| subclass.prepend(Install.dup) }
        installer.extend(Subclasses)
        ::Gem.post_install { |done| EnableCommand.after_install(done) if done.spec.name == NAME }
      end

      # The plugin is loaded, so it says what applies instead of the gemspec's general message.
      def pre_install_checks
        spec.post_install_message = nil if spec.name == NAME && instance_of?(::Gem::Installer)
        super
      end

      # ColdStart installs a namespaced dependency after the gem that needs it.
      def ensure_dependency(spec, dependency)
        @namespaced&.record&.named&.assoc(dependency.name) ? true : super
      end

      def write_spec
        return super unless @namespaced

        spec.installed_by_version = ::Gem.rubygems_version
        Files.write(spec_file, @namespaced.gemspec_text)
      end

      def write_cache_file = @namespaced ? @namespaced.write_cache_file : super

      private

      # An install less the unpacking and building, so that the gem works all the way through.
      def refresh
        pre_install_checks
        run_pre_install_hooks
        spec.loaded_from = spec_file
        generate_bin
        generate_plugins
        write_spec
        write_cache_file
        run_post_install_hooks
        spec
      end
    end
  end
end
