# frozen_string_literal: true

module Namespaced::Gem
  # Says what a release of RubyGems or Bundler has changed. Finding out takes a while, so it waits until something
  # has failed.
  module Compatibility
    WRONG_ARGUMENTS = /\Awrong number of arguments|\A(unknown|missing) keyword/

    class << self
      # What has changed among +patches+ and what to do about it, or nil.
      def advice(patches = Patch.loaded, error: nil)
        faults = patches.flat_map { |patch| PatchCheck.new(patch).faults }.uniq
        faults = [*failed_call(error)] if faults.empty?
        return if faults.empty?

        @given = true
        "#{faults.join(". ")}. #{NAME} #{VERSION} relies on that for namespaced gems. Upgrade #{NAME}, " \
          "or go back to an earlier release of that tool."
      end

      # The first line of +error+ with that advice, or nil. It leaves out objects, which may hold a password.
      def explain(error)
        line = advice(error:) or return
        "#{error.message[/.*/].sub(/( for)? #<.*/, "")}\n#{line}"
      end

      # Turns what a changed method raises into an Error that names the method.
      def explaining
        yield
      rescue NameError, ArgumentError, TypeError => e
        message = explain(e) or raise
        raise Error, message, cause: nil
      end

      # If this process fails, its last line says what has changed.
      def explain_at_exit
        @explain_at_exit ||= at_exit { last_words($!) } # rubocop:disable Style/SpecialGlobalVars
      end

      private

      def last_words(error)
        return if @given || !failure?(error)

        line = advice(error:)
        warn line if line
      rescue ScriptError, StandardError
        nil # The command may have removed this gem's files, and its own error is what matters.
      end

      def failure?(error)
        return !error.success? if error.is_a?(SystemExit)

        !error.nil? && !error.is_a?(SignalException)
      end

      # The plugin also calls public methods, which no patch lists. A line if +error+ shows that one has changed.
      def failed_call(error)
        frames = error&.backtrace_locations.to_a.reject { |frame| frame.path.start_with?("<internal:") }
        case error
        when NameError then missing_method(error) if own?(frames[0])
        when ArgumentError then changed_arguments(error, frames[0]) if own?(frames[1]) && !own?(frames[0])
        end
      end

      def missing_method(error)
        owner = error.receiver.is_a?(Module) ? error.receiver : error.receiver.class
        changed(owner.name.to_s[/\A(Bundler|Gem)\b/], "#{owner}##{error.name}")
      rescue ArgumentError
        nil # A NameError that was made by hand has no receiver.
      end

      def changed_arguments(error, frame)
        return unless WRONG_ARGUMENTS.match?(error.message)

        changed(frame.path[%r{/(bundler|rubygems)(?:/|\.rb)}, 1], frame.base_label)
      end

      def own?(frame) = frame&.path&.start_with?(ROOT)

      def changed(tool, method)
        "#{Tool.of(tool)} has changed or removed #{method}" if tool
      end
    end
  end
end
