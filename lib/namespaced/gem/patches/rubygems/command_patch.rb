# frozen_string_literal: true

module Namespaced
  module Gem
    # Gives a command its patch once its arguments are known, and shows our errors without a backtrace.
    module CommandPatch
      # These act on installed gems or on settings, whatever their arguments are.
      ALWAYS = { "install" => :Install, "update" => :Update, "outdated" => :Outdated, "pristine" => :Pristine,
                 "cleanup" => :Cleanup, "unpack" => :Unpack, "sources" => :Sources }.freeze
      WITH_URI_NAME = { "list" => :Query, "search" => :Query, "info" => :Query, "dependency" => :Query,
                        "contents" => :Names, "fetch" => :Names, "specification" => :Specification,
                        "uninstall" => :Uninstall, "exec" => :Exec, "open" => :Names, "check" => :Names,
                        "rdoc" => :Names }.freeze

      # Extends the command object itself, because `gem exec` replaces this method without calling it.
      module OptionsParsed
        def handle_options(args)
          super
          names = [*options[:args], options[:gem_name]]
          patch = ALWAYS[command] || (WITH_URI_NAME[command] if names.any? { |name| Gem.uri_like?(name) })
          return unless patch

          Settings.arguments = ARGV
          Invocation.current = @namespaced_invocation = Invocation.new
          extend Gem.const_get(patch == :Names ? :NamesPatch : "#{patch}CommandPatch")
        end
      end

      def invoke_with_build_args(*)
        extend OptionsParsed
        super
      rescue ::Gem::Exception, SystemCallError => e
        raise unless e.is_a?(Error) || @namespaced_invocation&.namespaced?

        alert_error e.message
        terminate_interaction 1
      ensure
        Invocation.current = nil if @namespaced_invocation
      end

      # `gem install -g` runs no done_installing hook, so a cold start there is finished by running it again.
      def terminate_interaction(code = 0)
        return super unless code.zero? && options[:gemdeps] && Installation.unresolved.any?

        Installation.unresolved.clear
        extend(InstallCommandPatch).execute
      end

      def get_all_gem_names_and_versions # rubocop:disable Naming/AccessorMethodName -- RubyGems' name
        get_all_gem_names.zip(super).map { |name, stock| Gem.uri_like?(name) ? Native.split_version(name) : stock }
      end

      def extract_gem_name_and_version(name) = Gem.uri_like?(name) ? Native.split_version(name) : super
    end
  end
end
