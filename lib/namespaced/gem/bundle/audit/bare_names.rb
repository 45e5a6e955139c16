# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Finds out whether a private source has another gem under a name that the project takes from the default source.
    class BareNames
      def initialize(sources, default, downloader)
        @sources = sources
        @default = default
        @downloader = downloader
        @answers = Native::IndexCache.new(File.join(Gem.spec_cache_dir, NAME, "namesakes"))
      end

      # Answers the questions of +facts+. Unless +online+, only an earlier answer counts.
      def answer(facts, online:)
        questions = facts.bare_questions
        request(questions) if online
        questions.each do |origin, name|
          facts.add_namesake(origin, name, online ? ask(origin, name) : @answers.holds(origin, name))
        end
      end

      private

      def request(questions)
        questions.each do |origin, name|
          @sources.request(origin, name)
          @sources.request(@default, name)
        end
      end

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

        public_gems = releases(@default, name)
        pairs = (private_gems.keys & public_gems.keys).map { |key| [private_gems[key], public_gems[key]] }
        worth_comparing(pairs).none? { |one, other| Native.same_gem?(checksum(one), checksum(other)) }
      end

      # A pair without checksums costs two downloads, so only the newest of those is compared.
      def worth_comparing(pairs)
        listed, unlisted = pairs.partition { |pair| pair.all?(&:checksum) }
        listed + unlisted.max_by(1) { |gem, _| gem.version }
      end

      def releases(origin, name)
        remote = @sources.remote_at(origin, name)
        remote.specs(name).to_h { |spec| [spec.full_name, remote.find(spec)] }
      end

      def checksum(gem) = gem.checksum || Native.file_checksum(@downloader.path(gem))
    end
  end
end
