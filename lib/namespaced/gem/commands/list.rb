# frozen_string_literal: true

module Namespaced
  module Gem
    module Commands
      # `gem namespaced list`.
      class List
        include ::Gem::UserInteraction

        def run(json:)
          recorded = ::Gem::Specification.stubs.select { |stub| Installed.recorded?(stub.loaded_from) }
          gems = recorded.map { |stub| Installed.new(stub) }.select { |gem| source_of(gem) }.sort_by { |gem| [gem.name, gem.version] }
          json ? say_json(gems) : gems.each { |gem| say "#{uri(gem)} (#{gem.full_name.delete_prefix("#{gem.name}-")})" }
        end

        private

        def source_of(gem) = gem.record.origins.compact.first
        def uri(gem) = Native.label(gem.name, source_of(gem))

        def say_json(gems)
          require "json"
          say JSON.pretty_generate(gems.map { |gem| entry(gem) })
        end

        def entry(gem)
          purl = Native.purl(gem.name, source_of(gem), gem.version.to_s)
          purl = purl.sub("?", "?platform=#{gem.platform}&") unless gem.platform == ::Gem::Platform::RUBY
          { name: gem.name, version: gem.version.to_s, platform: gem.platform.to_s, uri: uri(gem), source: source_of(gem),
            purl:, sha256: gem.checksum }
        end
      end
    end
  end
end
