# frozen_string_literal: true

module Namespaced::Gem
  # The names under which a program could get the wrong installed gem. A gem home has an empty file for each,
  # and the boot hook loads the plugin into every program only if there is one.
  module Namesakes
    FOLDER = "#{NAME}-namesakes".freeze

    class << self
      def names = Gem.path.flat_map { |home| Dir.glob("*", base: File.join(home, FOLDER)) }.uniq

      # Every gem called +name+ that a program would see beside those in +home+.
      def gems(name, home)
        installed = [home, *Gem.path].uniq.flat_map { |folder| InstalledGem.named(name, folder) }
        installed + Gem::Specification.default_stubs("#{name}-[0-9]*.gemspec").map { |stub| InstalledGem.new(stub) }
      end

      # A gem called +name+ has been installed into +home+, or has got a record there.
      def note(name, home) = (mark(name, home) if differ?(gems(name, home)))

      def mark(name, home)
        Files.write(path(name, home), "") if File.writable?(home) && !File.exist?(path(name, home))
      end

      def note_all(home) = InstalledGem.recorded(home).map(&:name).uniq.each { |name| note(name, home) }

      # One has been uninstalled. The name stays while a gem that needed it would get the other.
      def review(name, home)
        return unless File.writable?(path(name, home)) && Native.available?

        left = gems(name, home)
        return if differ?(left) || (left.any? && misleading?(left.first))

        Files.delete(path(name, home))
        Dir.rmdir(File.join(home, FOLDER)) if Dir.empty?(File.join(home, FOLDER))
      end

      private

      def path(name, home) = File.join(home, FOLDER, name)

      def differ?(gems)
        return false if gems.size < 2 || gems.none?(&:recorded?) || !Native.available?

        gems.map(&:origin).uniq.none? { |origin| gems.all? { |gem| gem.from?(origin) } }
      end

      def misleading?(gem)
        askers = InstalledGem.all.select do |it|
          it.full_spec && SpecDependencies.names(it.full_spec).include?(gem.name)
        end
        needs = askers.flat_map(&:dependencies).select { |it| it.name == gem.name && it.runtime? }
        needs.any? { |dependency| !gem.from?(dependency.recorded_origin) }
      end
    end
  end
end
