# frozen_string_literal: true

module Namespaced::Gem
  module Commands
    # Colour and progress for a person at a terminal. Anywhere else it adds nothing to the output.
    class Terminal
      COLOURS = { red: 31, green: 32, yellow: 33 }.freeze
      PATIENCE = 1

      def initialize(output, errors, environment = ENV)
        @output = output
        @errors = errors
        @environment = environment
      end

      def paint(text, colour) = colour? ? "\e[#{COLOURS.fetch(colour)}m#{text}\e[0m" : text

      # Once the block has taken a second, a line says what it is +doing+, until it ends.
      def waiting(doing)
        return yield unless capable?(@errors)

        finished = Thread::Queue.new
        ticker = Thread.new { tick(doing, Thread.new { finished.pop }) }
        yield
      ensure
        finished&.close
        ticker&.join
      end

      private

      def capable?(stream) = stream.respond_to?(:tty?) && stream.tty? && @environment["TERM"] != "dumb"
      def colour? = capable?(@output) && @environment.fetch("NO_COLOR", "").empty?

      def tick(doing, waiter)
        seconds = 0
        @errors.print "\r#{doing}... #{seconds += PATIENCE} s\e[K" until waiter.join(PATIENCE)
        @errors.print "\r\e[K" if seconds.positive?
      end
    end
  end
end
