# frozen_string_literal: true

module Differential
  # One list of gems, written with URI names for the plugin and with source blocks for stock Bundler.
  class Gemfile
    IDS = %w[p0 p1 p3 @a/a0 @a/a1 @b/b0 private/q0 git path].freeze
    OPTIONS = ["", "", "", "", ', "~> 1.0"', ', ">= 1.0"', ", group: :test", ", require: false",
               ", platforms: :jruby"].freeze

    def initialize(url, repository, random)
      @url = url
      @repository = repository
      @random = random
      @lines = (["@a/a0"] | IDS.sample(random.rand(2..5), random:)).to_h { |id| [id, OPTIONS.sample(random:)] }
    end

    def any_name = File.basename(@lines.keys.sample(random: @random))

    # Adds or removes a line, and says which.
    def change
      id = IDS.sample(random: @random)
      @lines.key?(id) && @lines.size > 1 ? @lines.delete(id) : @lines[id] = OPTIONS.sample(random: @random)
      "Gemfile: #{@lines}"
    end

    def text(uri_names:)
      ["source #{@url.dump}", *@lines.map { |id, options| line(id, options, uri_names) }, ""].join("\n")
    end

    private

    def line(id, options, uri_names)
      place, name = File.split(id)
      return "gem 'git'#{options}, git: #{@repository.dump}" if id == "git"
      return "gem 'path'#{options}, path: 'path'" if id == "path"
      return "gem #{id.dump}#{options}" if place == "." || (uri_names && place.start_with?("@"))

      "source('#{@url}/#{place}') { gem #{name.dump}#{options} }"
    end
  end
end
