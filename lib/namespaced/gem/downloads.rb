# frozen_string_literal: true

require "rubygems/package"

module Namespaced
  module Gem
    # Packages, fetched concurrently into a private directory and checked before anything reads them.
    class Downloads
      # A package's file; +job+ is nil when it was already on this machine.
      Transfer = Struct.new(:path, :job, :request)

      def initialize(session)
        @session = session
        @transfers = {}.compare_by_identity
        @packages = {}.compare_by_identity
      end

      # The verified Gem::Package of each release, in order.
      def fetch(releases, offline: false)
        releases.each { |release| @transfers[release] ||= start(release, offline) }
        releases.map { |release| @packages[release] ||= finish(release, @transfers[release]) }
      end

      # Reads each release's own gemspec. The packages are cached, since the install may be another run.
      def read(releases, offline: false)
        releases.zip(fetch(releases, offline:)) do |release, package|
          release.read(package.spec)
          keep(release)
        end
      end

      private

      def host = @session.host
      def label(release) = Pick.new(release, (release.source if release.source.include?("/@"))).to_s
      def url(release) = @session.http.url(release.source, release.path)
      def kept_directory(release) = File.join(@session.cache_directory, "gems", release.checksum)

      def start(release, offline)
        raise Error, "Cannot use #{label(release)} from #{release.source}: #{release.problem}." if release.problem

        local = at_hand(release)
        return Transfer.new(local) if local
        raise Error, "#{label(release)} is not on this machine. Run the command again without --local." if offline

        @directory ||= Files.scratch_directory
        path = File.join(Files.make_directory("#{@directory}/#{@transfers.size}"), "#{release.full_name}.gem")
        Transfer.new(path).tap { |transfer| transfer.job = download(release, transfer) }
      end

      def at_hand(release)
        return unless release.checksum

        paths = [*host.package_directories, kept_directory(release)].map { |dir| File.join(dir, "#{release.full_name}.gem") }
        paths.find { |path| File.file?(path) && Native.file_checksum(path) == release.checksum }
      end

      def download(release, transfer)
        return Http::Job.new { copy(release, transfer.path) }.tap(&:run) unless release.source.start_with?("http")

        headers = { "Accept-Encoding" => "identity" }
        @session.http.get(release.source, release.path, limit: Native::PACKAGE_LIMIT, headers:) do |request|
          transfer.request = request
          File.open(transfer.path, "wb") { |file| request.perform { file.tap(&:rewind).tap { file.truncate(0) } } }
            .tap { |found| inflate(transfer.path) if found && request.response["content-encoding"]&.include?("gzip") }
        end
      end

      # From a file: or s3: source.
      def copy(release, path)
        File.binwrite(path, ::Gem::RemoteFetcher.fetcher.fetch_path("#{@session.endpoint(release.source).chomp("/")}/#{release.path}"))
      rescue ::Gem::RemoteFetcher::FetchError
        false
      end

      # Some proxies compress whatever was asked for.
      def inflate(path)
        Files.replace(path) { |draft| Zlib::GzipReader.open(path) { |gzip| IO.copy_stream(gzip, draft, Native::PACKAGE_LIMIT) } }
      rescue Zlib::Error
        nil # The checksum decides.
      end

      def finish(release, transfer)
        await(release, transfer) if transfer.job
        ::Gem::Package.new(transfer.path).tap { |package| verify_identity(release, specification(release, package)) }
      end

      def await(release, transfer)
        host.fetching(release)
        show_progress(transfer)
        raise Http::Failure, "the server answered 404, though its index lists the gem. Tell its operator" unless transfer.job.value

        verify_checksum(release, transfer.path)
        keep(release) if host.cache_packages?
      rescue Http::Failure => e
        raise Error, "Could not download #{label(release)} from #{url(release)}: #{e.message}.", cause: nil
      end

      def show_progress(transfer)
        terminal = host.terminal or return
        shown = false
        until transfer.job.wait(0.25)
          request = transfer.request or next
          total = request.size&.positive? ? " of #{request.size / 1024} KiB (#{request.received * 100 / request.size}%)" : " KiB"
          terminal.print "\r  #{request.received / 1024}#{total}\e[K"
          shown = true
        end
        terminal.print "\r\e[K" if shown
      end

      def verify_checksum(release, path)
        actual = Native.file_checksum(path)
        if release.checksum.nil?
          host.warning("#{label(release)} has no checksum in its index, so it was not verified") if release.checksum_expected?
        elsif actual != release.checksum
          raise Http::Failure, "its checksum is #{actual}, but the index says #{release.checksum}. The file was cut or " \
                               "altered. Try again, then tell the server's operator"
        end
      end

      def specification(release, package)
        package.spec
      rescue StandardError => e
        raise Error, "#{label(release)} from #{url(release)} is not a readable gem (#{Native.shown(e.message)}). " \
                     "Tell the server's operator.", cause: nil
      end

      def verify_identity(release, spec)
        return if spec.name == release.name && spec.full_name == release.full_name

        raise Error, "#{url(release)} holds #{Native.shown(spec.full_name)}, not #{label(release)}. Tell the server's operator."
      end

      def keep(release)
        transfer = @transfers[release]
        return unless release.checksum && transfer.job

        Files.copy(transfer.path, File.join(kept_directory(release), File.basename(transfer.path)))
      rescue SystemCallError
        nil # The cache only saves time.
      end
    end
  end
end
