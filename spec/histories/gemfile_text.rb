# frozen_string_literal: true

module Histories
  # Writes a Gemfile's lines, with URI names or with source blocks, and the path and git gems that they name.
  class GemfileText
    def initialize(machine)
      @machine = machine
    end

    def text(lines, blocks: false)
      lines.map do |line|
        local = ", #{line.local}: #{source_tree(line).dump}" if line.local
        next "source('#{@machine.url}/#{line.place}') { gem '#{line.name}' }" if blocks && line.place && !local

        "gem '#{blocks ? line.name : World::Need.new(line.name, line.place).id}'#{local}"
      end.join("\n")
    end

    private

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
