# frozen_string_literal: true

require_relative "../patches/downloader_patch"

module Namespaced::Gem
  module Bundle
    # Raw answers from a source, where Bundler's fetchers would say no more than "nothing". They come through Bundler's
    # downloader, and so with all its settings.
    class IndexClient
      SAMPLE_BYTES = 4096

      # The headers of a request that is sent ahead, by which it is known.
      AHEAD = {}.freeze

      # Before 2.5, Bundler takes an ETag for the file's MD5, which gem.coop's is not.
      TAKES_ETAG_FOR_MD5 = Bundler::VERSION.match?(/\A2\.[0-4]\./)

      # The last answer that was an error, in words. Bundler's messages have neither its URL nor its status.
      attr_reader :refusal

      # The fetcher has no public way to its downloader.
      def initialize(fetcher, remote, session)
        @downloader = fetcher.send(:downloader).extend(DownloaderPatch)
        @downloader.namespaced_client = self
        @remote = remote
        @jobs = {}
        @ahead = {}
        @asked_ahead = {}
        @cold = !File.exist?(versions_path)
        @workers = Workers.new(Bundler.settings.processor_count)
        @throttle = session.throttle(remote.anonymized_uri.to_s)
      end

      # Around each request of the downloader, which the block sends.
      def request(uri, headers, &)
        return send_request(uri, headers, &) if headers.equal?(AHEAD)

        early = @ahead.delete(uri.path)
        response = early ? early.value : send_request(uri, headers, &)
        note_refusal(uri, response)
        response
      end

      # Starts the request for a gem's info file on one of the +workers+, so that it is there when Bundler asks. Bundler
      # will not ask if it has the file, so this is only for a source that it has not read before.
      def fetch_ahead(name, workers)
        return if !@cold || @asked_ahead.key?(name)

        @asked_ahead[name] = true
        uri = @remote.uri + "info/#{name}"
        @ahead[uri.path] = workers.submit { @downloader.request(uri, AHEAD) }
      end

      def start(path) = @jobs[path] ||= @workers.submit { answer(path) }

      # The gem's info file, or nil if the source says for certain that it has no such gem.
      def info(name)
        body = start("info/#{name}").value
        return if body == :missing

        parsed = CompactIndex.parse_info(body, name:) unless body == :forbidden
        body if Native.holds?(name, parsed&.native, versions, parsed.nil?)
      rescue Error => e
        raise Error, body == :forbidden ? refusal : "#{@remote.anonymized_uri}info/#{name}: #{e.message}"
      end

      # Why a fetch has ended in +error+, without a full stop.
      def explain(error)
        causes = []
        causes << refusal unless error.is_a?(Error)
        causes << error.message.sub(/\.?\s*\z/, "")
        causes << "it timed out" if error.message.include?("Timeout")
        (causes - [nil, ""]).join(": ")
      end

      # nil if the source has no such file.
      def versions = @versions ||= cached_versions || served_versions

      def served_versions
        body = start("versions").value
        raise Error, "#{refusal}. #{login_advice}" if body == :forbidden

        CompactIndex.parse_versions(body) unless body == :missing
      end

      # The `versions` file that Bundler has just brought up to date, if it is in its usual place.
      def cached_versions
        @cached_versions ||= Files.read(versions_path)&.then { |text| CompactIndex.parse_versions(text) }
      end

      # The start of the `versions` file under +path+, or nil if there is none.
      def sample(path, headers)
        body = answer("#{path}versions", headers.merge("Range" => "bytes=0-#{SAMPLE_BYTES - 1}"))
        raise Bundler::HTTPError, "403" if body == :forbidden

        body.byteslice(0, SAMPLE_BYTES) unless body == :missing
      end

      private

      def versions_path = Bundler.user_cache.join("compact_index", @remote.cache_slug, "versions")

      # Bundler before 4.0 carries credentials across a redirect to another port, and follows one from https to http.
      def safe_uri(uri)
        own = @remote.uri
        downgraded = own.scheme == "https" && uri.scheme == "http"
        raise Bundler::HTTPError, "it redirects from https to plain http" if downgraded
        return uri unless uri.userinfo == own.userinfo && uri.port != own.port

        uri.dup.tap { |bare| bare.user = bare.password = nil }
      end

      def send_request(uri, headers)
        uri = safe_uri(uri)
        headers = headers.except("Range") if TAKES_ETAG_FOR_MD5 && headers.key?("If-None-Match")
        response = patiently { yield uri, headers }
        response.delete("ETag") if TAKES_ETAG_FOR_MD5
        response
      end

      def login_advice
        @remote.uri.userinfo ? "Check its credentials" : "Set its credentials with `bundle config set --global`"
      end

      # Bundler outlasts a busy server by going on to other APIs, which a namespace does not have.
      def patiently(tries = 1, &)
        response = nil
        nil while @throttle.overloaded? { (response = yield).code == "429" }
        pause = Native::Fetch.pause_after(response.code.to_i, response["retry-after"], tries)
        return response if pause.nil? || tries > Bundler.settings[:retry].to_i

        sleep pause
        patiently(tries + 1, &)
      end

      # A 404 is an answer, and no error, to one of our own questions and to Bundler's look for the older API.
      def note_refusal(uri, response)
        question = @jobs.key?(uri.path[%r{info/[^/]*\z}]) || uri.path.end_with?("/api/v1/dependencies")
        return if response.code.to_i < 400 || (response.code == "404" && question)

        @refusal = "#{Origin.at(uri.to_s[/[^?]*/])} answered #{response.code}#{FetchError.reason(response)}"
      end

      def answer(path, headers = {})
        @downloader.fetch(@remote.uri + path, headers).body.to_s
      rescue Bundler::HTTPError => e
        said = "#{e.class.name} #{e.message[/\A\S*/]}"
        return :missing if said.match?(/HTTPNotFound|HTTPGone/)

        said.include?("Forbidden") ? :forbidden : raise
      end
    end
  end
end
