# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem namespaced list`.
    class ListCommand
      include ::Gem::UserInteraction

      def run(json:)
        gems = InstalledGem.recorded.reject { |gem| gem.origin.default? }.sort_by { |gem| [gem.name, gem.version] }
        return say_json(gems) if json

        gems.each { |gem| say "#{gem.label} (#{IndexEntry.number(gem)})" }
      end

      private

      def say_json(gems)
        require "json"
        say JSON.pretty_generate(gems.map { |gem| entry(gem) })
      end

      def entry(gem)
        purl = Native.purl(gem.name, gem.origin, gem.version.to_s)
        purl = purl.sub("?", "?platform=#{gem.platform}&") unless gem.platform == ::Gem::Platform::RUBY
        { name: gem.name, version: gem.version.to_s, platform: gem.platform.to_s, uri: gem.label,
          source: gem.origin.url, purl:, sha256: gem.checksum }
      end
    end
  end
end
