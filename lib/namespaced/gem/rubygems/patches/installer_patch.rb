# frozen_string_literal: true

require_relative "install_patch"

module Namespaced::Gem
  module RubyGems
    # Lets an Installation write a namespaced gem's gemspec and executables.
    module InstallerPatch
      extend Patch

      patches "Gem::Installer", files: %w[rubygems/installer]
      overrides ensure_dependency: 2, write_spec: 0, app_script_text: 1, generate_bin_script: 2

      # The Installation that is under way, or nil.
      def namespaced_installation = @namespaced

      def ensure_dependency(spec, dependency, ...) = @namespaced&.excuses?(dependency) || super(spec, dependency, ...)

      # Bundler's installer for a path or git gem has neither a package nor a gem home.
      def app_script_text(...)
        return super unless package

        record = @namespaced&.record || InstalledGem.at(spec_file)&.record
        record.nil? || record.plain? ? super : Wrapper.text(super, spec.name, record.origin)
      end

      # A command stays with the namesake that has it, unless the user has named this gem in `gem install`.
      def generate_bin_script(file, folder, ...)
        wrapper = Wrapper.new(File.join(folder, formatted_program_filename(file)), file)
        taken = wrapper.namesakes?(spec, package ? gem_home.to_s : Gem.dir, @namespaced&.record)
        super(file, folder, ...) if !taken || (package && Invocation.current&.names?(spec.name, gem))
      end

      def write_spec(...) = @namespaced ? @namespaced.write_spec : super

      apply

      Gem.pre_install do |installer|
        InstallAudit.before(installer.spec) unless installer.namespaced_installation
        PluginInstall.quieten(installer) if installer.spec.name == NAME
        true
      end

      Gem.post_install do |installer|
        Namesakes.note(installer.spec.name, installer.gem_home.to_s) if installer.package
        PluginInstall.after(installer) if installer.spec.name == NAME
      end
    end
  end
end
