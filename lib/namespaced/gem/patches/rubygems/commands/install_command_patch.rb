# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem install`. See InstallArguments.
    module InstallCommandPatch
      def execute(...)
        PatchList.apply("rubygems/request_set", "rubygems/gem_dependency_api") if options[:gemdeps]
        super
      end

      def install_gems(...)
        namespaced_arguments.check(get_all_gem_names_and_versions) if Diagnosis.faults("rubygems/command").empty?
        super
      end

      def install_gem(name, version, ...)
        return super(name, version, ...) unless options[:conservative] && namespaced_arguments.mistakable?(name)
        return if namespaced_arguments.installed?(name, version)

        begin
          options[:conservative] = false
          super(name, version, ...)
        ensure
          options[:conservative] = true
        end
      end

      private

      def namespaced_arguments = InstallArguments.new(@namespaced_invocation, options)
    end
  end
end
