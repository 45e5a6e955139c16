# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Fetches one file. The core decides on each redirect, retry and error message.
    class HttpRequest
      # Carries an answer whose body is of no use out of Net::HTTP, which would read it to the end.
      class Abandoned < StandardError; end
      LONGEST_ERROR_PAGE = 256 * 1024
      PAUSE = 0.1
      FINAL_STEPS = %i[done missing].freeze

      attr_reader :response
      attr_writer :throttle

      def initialize(transport, fetch, headers, limit:, credentials:)
        @transport = transport
        @fetch = fetch
        @credentials = credentials
        @headers = headers
        @limit = limit
        @received = 0
      end

      # Calls the block for somewhere to put the body, once for each try. Returns false for "not here".
      def perform(&sink)
        @sink = sink
        step = attempt
        step = retry_after(step) until FINAL_STEPS.include?(step)
        step == :done
      rescue Error => e
        raise FetchError.new("#{e.message}#{FetchError.reason(response)}", response&.code&.to_i), cause: nil
      end

      # The first +count+ bytes of the file, or nil if it is not there. The rest is not read.
      def beginning(count)
        @enough = count
        body = nil
        body.byteslice(0, count) if perform { body = String.new }
      end

      def progress = Native::Fetch.progress(@received, @size)

      private

      def retry_after(seconds)
        sleep seconds
        attempt
      end

      # Gives one of the FINAL_STEPS, or the seconds to wait before the next attempt.
      def attempt
        overloaded = @throttle.overloaded? { exchange.code == "429" }
        return PAUSE if overloaded && !response["retry-after"]

        @fetch.answered(response.code.to_i, response["location"], response["retry-after"])
      rescue Error
        raise
      rescue StandardError => e
        failed(e)
      end

      def failed(error) = @fetch.failed(error.class.name.to_s, error.message, !response.nil?)

      def exchange
        @response = nil
        @transport.get(@fetch.url, headers) { |answer| receive(answer) }
        response
      rescue Abandoned
        response
      end

      def headers
        @fetch.sends_credentials? ? @headers.merge("Authorization" => @credentials.authorization) : @headers
      end

      def receive(answer)
        @response = answer
        @size = answer.content_length
        @received = 0
        %w[200 203].include?(answer.code) ? keep_body(@sink.call) : skip_body
      end

      def keep_body(sink)
        Native::Fetch.check_size(@size.to_i, @limit)
        response.read_body do |chunk|
          Native::Fetch.check_size(@received += chunk.bytesize, @limit)
          store(sink, chunk)
          raise Abandoned if @enough && @received >= @enough
        end
        # Net::HTTP takes an early end of the stream for the end of the body.
        raise EOFError, "#{@received} of #{@size} bytes" if @size && !response.chunked? && @received < @size
      end

      def store(sink, chunk)
        sink << chunk
        chunk.clear # Frees it at once, so that a large package takes no memory.
      rescue SystemCallError => e
        raise Error, "it cannot be saved (#{e.message}). Free some space, or set TMPDIR"
      end

      def skip_body
        response.read_body { |chunk| raise Abandoned if (@received += chunk.bytesize) > LONGEST_ERROR_PAGE }
      end
    end
  end
end
