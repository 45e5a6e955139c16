# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # What namespaces were found to say about the dependencies of path and git gems. A lockfile does not hold those
    # gems' URI names, so a process that only loads a bundle needs this. It is kept with the gems, and in vendor/cache.
    class SourceFacts
      HEADER = "# #{NAME} facts, format 1\n".freeze
      FILE = "#{NAME}.facts".freeze

      def self.lack(origin, name) = "#{origin} lacks #{name}\n"
      def self.supply(origin, asker, name) = "#{origin} supplies #{name} to #{asker}\n"

      def self.at_hand = new([Bundler.bundle_path, Bundler.app_cache])

      # The first of +folders+ is the one that is written.
      def initialize(folders)
        @paths = folders.map { |folder| File.join(folder, FILE) }
      end

      def lacks?(origin, name) = lines.include?(SourceFacts.lack(origin, name))
      def supplies?(origin, asker, name) = lines.include?(SourceFacts.supply(origin, asker, name))

      # Adds the lines +found+, and takes out those that are +disproved+. It makes no folder.
      def update(found, disproved = [])
        path = @paths.first
        return if !File.directory?(File.dirname(path)) || (read(path) | found) - disproved == read(path)

        Files.lock("#{path}.lock") { Files.write(path, [HEADER, *((read(path) | found) - disproved).sort].join) }
      rescue SystemCallError
        nil # An install by the gem home's owner will write them.
      end

      private

      def lines = @lines ||= @paths.flat_map { |path| read(path) }.to_h { |line| [line, true] }
      def read(path) = Files.read(path).to_s.lines(chomp: true).drop(1).map { |line| "#{line}\n" }
    end
  end
end
