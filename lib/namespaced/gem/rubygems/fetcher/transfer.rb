# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # One package on its way into a file. It starts at once, in the background.
    class Transfer
      NOT_THERE = "the server answered 404, though its index lists the gem. Tell its operator"

      def initialize(http, release, path)
        @release = release
        @path = path
        headers = { "Accept-Encoding" => "identity" }
        @job = http.get(release.origin, release.path, limit: Native::PACKAGE_LIMIT, headers:) do |request|
          download(request)
        end
      end

      # Returns once the file is whole and has the index's checksum. Raises FetchError otherwise.
      def finish(terminal)
        show_progress(terminal) if terminal
        raise FetchError, NOT_THERE unless @job.value

        actual = Native.file_checksum(@path)
        return if [actual, nil].include?(@release.checksum)

        raise FetchError, "its checksum is #{actual}, but the index says #{@release.checksum}. The file was " \
        "altered on the server or on its way. Tell the server's operator"
      end

      private

      def download(request)
        @request = request
        found = File.open(@path, "wb") { |file| request.perform { emptied(file) } }
        # Some proxies compress whatever was asked for.
        Native.inflate_package(@path) if found && request.response["content-encoding"]&.include?("gzip")
        found
      end

      def emptied(file)
        file.rewind
        file.truncate(0)
        file
      end

      def show_progress(terminal)
        terminal.puts "Fetching #{@release.full_name}.gem"
        waiting = Thread.new { @job.wait }
        return if waiting.join(0.25)

        terminal.print "\r  #{@request&.progress}\e[K" until waiting.join(0.1)
        terminal.print "\r\e[K"
      end
    end
  end
end
