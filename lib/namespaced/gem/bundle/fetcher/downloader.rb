# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The packages that are needed before Bundler would fetch them, or that it must not take from its caches. Its own
    # code downloads them, into a scratch folder for each source.
    class Downloader
      # What is wrong with the package at +path+, or nil.
      def self.problem(path, checksum)
        actual = Native.file_checksum(path)
        return "its checksum is #{actual}, but the index says #{checksum}" if checksum && actual != checksum

        PackageSpec.at(path) && nil
      rescue StandardError => e
        "it is not a readable gem (#{Native.shown(e.message)})"
      end

      def self.error(spec, problem)
        Error.new("Could not download #{spec.remote.anonymized_uri}gems/#{spec.file_name}: #{problem}. " \
                  "If that happens again, tell the server's operator.")
      end

      def initialize
        @jobs = {}.compare_by_identity
        @folders = {}.compare_by_identity
        @workers = Workers.new((Bundler.settings[:jobs] || Bundler.settings.processor_count).to_i.clamp(1..))
      end

      # +gem+ is a listed release.
      def start(gem)
        @jobs[gem.spec] ||= begin
          folder = folder(gem.spec.source)
          @workers.submit { at_hand(gem) || download(gem.spec, folder) }
        end
      end

      def started?(gem) = @jobs.key?(gem.spec)

      # The file of +gem+, with the checksum that its index gives.
      def path(gem)
        path = start(gem).value
        problem = Downloader.problem(path, gem.checksum)
        problem ? raise(Downloader.error(gem.spec, problem)) : path
      rescue Bundler::HTTPError => e
        raise FetchError, e.message, cause: nil
      end

      def read(gem)
        gemspec = PackageSpec.at(path(gem))
        gem.is_a?(Release) ? gem.read(SpecDependencies.of(gemspec)) : gem.read_gemspec(gemspec)
      end

      def folder(source) = @folders[source] ||= Files.scratch_directory

      private

      def at_hand(gem)
        paths = gem.spec.source.caches.map { |folder| File.join(folder, gem.spec.file_name) }
        paths.find { |path| Native.same_gem?(Native.file_checksum(path), gem.checksum) }
      end

      # From Bundler 2.5, each source has a fetcher of its own for packages.
      def download(spec, folder)
        fetcher = spec.source.fetchers.find { |it| it.uri == spec.remote.anonymized_uri }
        own = fetcher.respond_to?(:gem_remote_fetcher) ? [fetcher.gem_remote_fetcher] : []
        notify(:GEM_BEFORE_FETCH, spec)
        Bundler.rubygems.download_gem(spec, spec.remote.uri, folder, *own)
        File.join(folder, spec.file_name)
      ensure
        notify(:GEM_AFTER_FETCH, spec)
      end

      # Other plugins hear of each download from Bundler 4.1 on.
      def notify(event, spec)
        events = Bundler::Plugin::Events
        Bundler::Plugin.hook(events.const_get(event), spec) if events.const_defined?(event)
      end
    end
  end
end
