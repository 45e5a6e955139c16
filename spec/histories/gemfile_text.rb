# frozen_string_literal: true

module Histories
  # Writes a Gemfile's lines, with URI names or with source blocks, and the path and git gems that they name.
  class GemfileText
    # The line that an error advises.
    def self.line(advice)
      place = advice[/own\b|@[ab]\b/]
      Oracle::Line.new(advice[/n\d/], place, (:path if advice.include?("path:")), advice.include?("source:"), true)
    end

    def initialize(machine)
      @machine = machine
    end

    # Blocks are the plugin's concern only beside a URI name, so without one the lines get URI names. A
    # section may have +stated+ the private source.
    def text(lines, blocks: false, stated: false)
      mixed = lines.any? { |line| line.place && !line.block }
      gems = lines.map { |line| declaration(line, blocks || (mixed && line.block)) }
      setting = "namespaced_source '#{@machine.url}/own', for: '@own'" if !stated && gems.any?(%r{'@own/})
      [*setting, *gems].join("\n")
    end

    def uri(line) = World::Need.new(line.name, line.place).id(@machine.url)

    private

    def declaration(line, block)
      local = ", #{line.local}: #{source_tree(line).dump}" if line.local
      return "source('#{@machine.url}/#{line.place}') { gem '#{line.name}' }" if block && line.place && !local
      return "gem '#{line.name}', source: '#{@machine.url}'" if line.block && !line.place && !local
      return "gem '#{uri(line)}'#{local}" if line.in_full && !block

      "gem '#{"#{line.place.sub("own", "@own")}/" if line.place && !block}#{line.name}'#{local}"
    end

    def source_tree(line)
      folder = "#{line.local}-#{line.name}"
      return @machine.path(folder) if File.exist?(@machine.path(folder))

      names = Oracle.local_needs(line.name).map(&:name)
      @machine.project folder, line.name, names.map { |name| "spec.add_dependency '#{name}'" }.join, requires: names
      gemspec = "#{folder}/#{line.name}.gemspec" # Bundler's update takes no lower version than the locked one.
      @machine.write(gemspec, @machine.read(gemspec).sub("1.0.0", "9.0.0"))
      @machine.git_commit folder if line.local == :git
      @machine.path(folder)
    end
  end
end
