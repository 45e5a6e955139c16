# frozen_string_literal: true

module Namespaced::Gem
  # Bundler downloads a namespace's package into the gem home's cache, where any install would take it by its name.
  # Until it is installed, it stands on a list there, which its process keeps locked. Needs no native library.
  module PendingPackages
    PATTERN = ".#{NAME}-*.pending".freeze

    @lists = {}

    class << self
      # The package +file_name+ is about to be downloaded into +home+.
      def add(home, file_name)
        list = @lists[home] ||= open_list(home)
        list.puts(file_name)
        list.flush
      rescue SystemCallError
        nil # Nor can the package be written, which Bundler reports.
      end

      def include?(home, file_name) = lists(home).any? { |path| names_in(path).include?(file_name) }

      # Removes what the processes that have ended did not install.
      def sweep(home)
        lists(home).each do |path|
          File.open(path) { |list| clear(home, path) if list.flock(File::LOCK_EX | File::LOCK_NB) }
        rescue SystemCallError
          nil # Installation refuses what stays.
        end
      end

      private

      def lists(home) = Dir.glob("cache/#{PATTERN}", base: home).map { |name| File.join(home, name) }
      def names_in(path) = Files.read(path).to_s.split.map { |name| File.basename(name) }

      # It is locked before it gets the name under which others look for it.
      def open_list(home)
        path = File.join(Files.make_directory("#{home}/cache"), PATTERN.sub("*", Files.unique))
        list = File.new("#{path}.new", "w").tap { |file| file.flock(File::LOCK_EX) }
        File.rename(list.path, path)
        owner = Process.pid
        at_exit { finish(home, path, $!) if Process.pid == owner } # rubocop:disable Style/SpecialGlobalVars
        list
      end

      # A command such as `bundle cache --no-install` leaves its packages, and so their list, until the next install.
      def finish(home, path, error)
        failed = error && !(error.is_a?(SystemExit) && error.success?)
        clear(home, path) if failed || uninstalled(home, path).empty?
      end

      def uninstalled(home, path)
        names_in(path).reject { |name| InstalledGem.copy_in(home, File.basename(name, ".gem"))&.recorded? }
      end

      def clear(home, path)
        uninstalled(home, path).each { |name| Files.delete(File.join(home, "cache", name)) }
        Files.delete(path)
      end
    end
  end
end
