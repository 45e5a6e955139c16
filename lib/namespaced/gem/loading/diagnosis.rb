# frozen_string_literal: true

module Namespaced
  module Gem
    # Compares the PatchList with the running tool. That takes a while, so it waits until something has failed.
    module Diagnosis
      WRONG_ARGUMENTS = /\Awrong number of arguments|\A(unknown|missing) keyword/
      # The patches that Bundler runs through: it installs and parses with RubyGems' classes.
      UNDER_BUNDLER = %w[bundle/ rubygems/installer rubygems/gem_parser].freeze

      class << self
        # What has changed and what to do about it, or nil. +patches+ are the beginnings of their names.
        def advice(*patches, error: nil)
          faults = PatchList.names.select { |name| name.start_with?(*patches) }.flat_map { |name| faults(name) }.uniq
          faults = [*failed_call(error)] if faults.empty?
          return if faults.empty?

          @given = true
          "#{faults.join(". ")}. #{NAME} #{VERSION} relies on that for namespaced gems. Upgrade #{NAME}, " \
            "or go back to an earlier release of that tool."
        end

        # The first line of +error+ with that advice, or nil. It leaves out objects, which may hold a password.
        def explain(error, *patches)
          advice(*patches, error:)&.then { |line| "#{error.message[/.*/].sub(/( for)? #<.*/, "")}\n#{line}" }
        end

        # If this process fails, its last line says what has changed among +patches+.
        def explain_failure(*patches)
          return if @explain_failure

          @explain_failure = at_exit { after($!, *patches) if $! } # rubocop:disable Style/SpecialGlobalVars
        end

        # +error+ is what ends the process.
        def after(error, *patches)
          return if @given || error.is_a?(SignalException) || (error.is_a?(SystemExit) && error.success?)

          advice(*patches, error:)&.then { |line| warn line }
        rescue ScriptError, StandardError
          nil # The command may have removed this gem's files, and its own error is what matters.
        end

        # A line for each method of the patch that is not as the list has it.
        def faults(name)
          PatchList.entries(name).filter_map do |entry|
            word, count = entry.delete_prefix("+").split("/")
            method = PatchList.target(name)&.then { |target| Patches.own_method(target, word) }
            change = "has changed or removed" unless takes?(method, count.to_i)
            change = "no longer calls" unless change || entry.start_with?("+") || called?(word, method)
            "#{PatchList.tool(name).join(" ")} #{change} #{PatchList.class_name(name).chomp(".")}##{word}" if change
          end
        end

        private

        # The plugin also calls public methods, which the list leaves out. A line if +error+ shows that one has changed.
        def failed_call(error)
          first, second = error&.backtrace_locations&.reject { |frame| frame.path.start_with?("<internal:") }
          if error.is_a?(NameError) && own?(first)
            owner = error.receiver.is_a?(Module) ? error.receiver : error.receiver.class
            changed(owner.name.to_s[/\A(Bundler|Gem)\b/], "#{owner}##{error.name}")
          elsif error.is_a?(ArgumentError) && own?(second) && WRONG_ARGUMENTS.match?(error.message)
            changed(first.path[%r{/(bundler|rubygems)(?:/|\.rb)}, 1], first.base_label) unless own?(first)
          end
        rescue ArgumentError
          nil # A NameError that was made by hand has no receiver.
        end

        def own?(frame) = frame&.path&.start_with?(ROOT)

        def changed(home, method)
          "#{PatchList.tool("#{home.downcase}/").join(" ")} has changed or removed #{method}" if home
        end

        def takes?(method, count)
          return false unless method

          kinds = method.parameters.map(&:first)
          required = kinds.count(:req) + kinds.count(:keyreq)
          required == count || (required < count && kinds.intersect?(%i[opt rest]))
        end

        # Whether the name stands anywhere in the tool's code but in a definition, a comment or a variable.
        def called?(name, method)
          folder = method.source_location&.first&.[](%r{\A.*/(?:bundler|rubygems)(?=/)}) or return true
          return true if name == "initialize" || method.source_location.first.include?("/bundler/vendor/")

          code(folder).match?(/(?<!def )(?<![\w@])#{Regexp.escape(name)}(?![\w?!])/n)
        end

        def code(folder)
          (@code ||= {})[folder] ||= begin
            files = Dir.glob("**/*.rb", base: folder).grep_v(%r{\Avendor/}).map { |file| "#{folder}/#{file}" }
            ["#{folder}.rb", *files].filter_map { |file| Files.read(file) }.join.gsub(/^ *#(?!\{).*/n, "")
          end
        end
      end
    end
  end
end
