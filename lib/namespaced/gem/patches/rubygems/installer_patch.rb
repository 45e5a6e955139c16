# frozen_string_literal: true

module Namespaced
  module Gem
    # Lets an Installation write a namespaced gem's gemspec and cache file.
    module InstallerPatch
      # Bundler's subclass replaces #install without calling it, so each subclass gets a patch of its own.
      module InstallerInherited
        def inherited(subclass)
          super
          Patches.apply(subclass, Patches["rubygems/installer_subclass"].dup)
        end
      end

      def self.prepended(installer)
        [installer, *installer.subclasses].each { Patches.apply(_1, Patches["rubygems/installer_subclass"].dup) }
        installer.extend(InstallerInherited)
        ::Gem.pre_install { |each| InstallAudit.before(each.spec) unless each.instance_variable_get(:@namespaced) }
        ::Gem.pre_install { |each| PluginInstall.quieten(each) if each.spec.name == NAME }
        ::Gem.post_install { |done| Namesakes.note(done.spec.name, done.gem_home.to_s) if done.package }
        ::Gem.post_install { |done| PluginInstall.after(done) if done.spec.name == NAME }
      end

      def ensure_dependency(spec, dependency, ...) = @namespaced&.excuses?(dependency) || super(spec, dependency, ...)

      # Bundler's installer for a path or git gem has neither a package nor a gem home.
      def app_script_text(...)
        return super unless package

        record = @namespaced&.record || InstalledGem.at(spec_file)&.then { |gem| gem.record if gem.recorded? }
        record.nil? || record.plain? ? super : Executable.wrapper(super, spec.name, record.origin)
      end

      def generate_bin_script(file, folder, ...)
        wrapper = File.join(folder, formatted_program_filename(file))
        super(file, folder, ...) unless Executable.taken?(wrapper, file, self, @namespaced&.record)
      end

      def write_spec(...) = @namespaced ? @namespaced.write_spec : super
    end
  end
end
