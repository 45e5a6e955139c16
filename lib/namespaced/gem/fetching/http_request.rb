# frozen_string_literal: true

module Namespaced
  module Gem
    # Fetches one file. The core decides on each redirect, retry and error message.
    class HttpRequest
      # Carries an answer whose body is of no use out of Net::HTTP, which would read it to the end.
      class Abandoned < StandardError; end

      # The server had closed a kept-alive connection.
      class Stale < StandardError; end

      LONGEST_ERROR_PAGE = 256 * 1024

      attr_reader :response, :received, :size

      def initialize(connections, fetch, headers, authorization, limit)
        @connections = connections
        @fetch = fetch
        @headers = headers.merge("User-Agent" => connections.user_agent)
        @authorization = authorization
        @limit = limit
        @received = 0
      end

      # Calls the block for somewhere to put the body, once for each try. Returns false for "not here".
      def perform(&sink)
        @sink = sink
        step = attempt
        while step.is_a?(Float)
          sleep step
          step = attempt
        end
        step == :done
      rescue Error => e
        raise FetchError.new(e.message, response&.code&.to_i), cause: nil
      end

      private

      def attempt
        exchange
        @fetch.answered(response.code.to_i, response["location"], response["retry-after"])
      rescue Error
        raise
      rescue StandardError => e
        @fetch.failed(kind_of_fault(e), e.message.sub(/\A.*state=\S+: /, ""))
      end

      def exchange(fresh: false)
        uri = GemConnections::URI.parse(@fetch.url)
        @response = nil
        @connections.with(uri, fresh:) do |connection, reused|
          connection.request(GemConnections::NET_HTTP::Get.new(uri.request_uri, headers)) { |answer| receive(answer) }
        rescue EOFError, Errno::ECONNRESET, Errno::EPIPE
          reused && !response ? raise(Stale) : raise
        end
      rescue Stale
        exchange(fresh: true)
      rescue Abandoned
        nil
      end

      def headers = @fetch.sends_credentials? ? @headers.merge("Authorization" => @authorization) : @headers

      def receive(answer)
        @response = answer
        @size = answer.content_length
        @received = 0
        %w[200 203].include?(answer.code) ? keep_body(@sink.call) : skip_body
      end

      def keep_body(sink)
        refuse_over_limit(size.to_i)
        response.read_body do |chunk|
          refuse_over_limit(@received += chunk.bytesize)
          store(sink, chunk)
        end
        # Net::HTTP takes an early end of the stream for the end of the body.
        raise EOFError, "#{received} of #{size} bytes" if size && !response.chunked? && received < size
      end

      def store(sink, chunk)
        sink << chunk
      rescue SystemCallError => e
        raise Error, "it cannot be saved (#{e.message}). Free some space, or set TMPDIR"
      end

      def skip_body
        response.read_body { |chunk| raise Abandoned if (@received += chunk.bytesize) > LONGEST_ERROR_PAGE }
      end

      def refuse_over_limit(bytes) = (raise Error, Native::Fetch.too_large(@limit) if bytes > @limit)

      # By name, because RubyGems vendors these classes in some releases and not in others.
      def kind_of_fault(error)
        case error.class.name
        when "Errno::ECONNREFUSED" then :refused
        when /Timeout|ETIMEDOUT/ then :timeout
        when /\AOpenSSL/ then response ? :cut : :certificate
        when /Socket|UNREACH|NOTAVAIL|DOWN|HTTPClientException|HTTPFatalError|URI|Gem::Exception/ then :unreachable
        else :cut
        end
      end
    end
  end
end
