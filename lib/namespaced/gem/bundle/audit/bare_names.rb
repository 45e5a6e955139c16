# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Finds out whether a source has another gem under a name that the project takes from the default source.
    class BareNames
      def initialize(project)
        @project = project
        @set = project.set
        @answers = Native::IndexCache.new(File.join(Gem.spec_cache_dir, NAME, "namesakes"))
      end

      # Answers the questions of +facts+. Unless +online+, only an earlier answer counts.
      def answer(facts, online:)
        questions = facts.bare_questions
        questions.each { |origin, name| [origin, default].each { |place| @set.request(place, name) } } if online
        questions.each do |origin, name|
          facts.add_namesake(origin, name, online ? ask(origin, name) : @answers.holds(origin, name))
        end
      end

      private

      def default = @project.origins.default

      # nil if a source gives no answer.
      def ask(origin, name)
        namesake?(origin, name).tap { |answer| @answers.note(origin, name, answer) }
      rescue Error, Bundler::HTTPError
        nil
      end

      # A proxy's gem is the public one if they share a version with the same bytes.
      def namesake?(origin, name)
        private_gems = releases(origin, name)
        return false if private_gems.empty?

        public_gems = releases(default, name)
        pairs = (private_gems.keys & public_gems.keys).map { |key| [private_gems[key], public_gems[key]] }
        listed, unlisted = pairs.partition { |pair| pair.all?(&:checksum) }
        compared = [*listed, *unlisted.max_by(1) { |gem, _| gem.version }]
        compared.none? { |pair| Native.same_gem?(*pair.map { |gem| checksum(gem) }) }
      end

      def releases(origin, name)
        listing = @set.listing_at(origin, name)
        listing.specs(name).to_h { |spec| [spec.full_name, listing.find(spec)] }
      end

      # Some APIs give none.
      def checksum(gem) = gem.checksum || Native.file_checksum(@project.downloads.path(gem))
    end
  end
end
